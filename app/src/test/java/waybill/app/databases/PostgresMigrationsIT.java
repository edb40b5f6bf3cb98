package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Postgres;

@Tag("slow")
class PostgresMigrationsIT {
    @Test
    void checkTriesMigrationsOnTheServerAndLeavesNothingThere(@TempDir Path home) throws Exception {
        Postgres.create(home);
        InProcess waybill = new InProcess(home);
        waybill.write("config/routes/notes.yaml", "- from: {uri: 'inbox:in', steps: [to: 'table:notes']}");
        waybill.write("config/tables/notes.yaml", "table: notes\ncolumns: {note: .}");
        waybill.write(
                "config/migrations/V2__notes.sql",
                "create table notes (id ${serial}, message_id bigint, tags text[] default array['a']);");
        waybill.write("config/migrations/V10__note.sql", "do $$ begin alter table notes add note text; end $$;");
        assertThat(waybill.run("check").out()).contains("0 errors, 0 warnings");

        waybill.write("config/migrations/V11__more.sql", "create table more (id integer primary key autoincrement);");
        assertThat(waybill.run("check").out()).contains("V11__more.sql failed: syntax error");
        waybill.write("config/migrations/V11__more.sql", "begin; create table more (id integer); commit;");
        assertThat(waybill.run("check").out()).contains("it commits by itself", "0 errors, 1 warning");
        waybill.write("config/migrations/V11__more.sql", "rollback; create table more (id integer);");
        assertThat(waybill.run("check").out()).contains("could not be tried", "0 errors, 1 warning");

        assertThat(waybill.sql("select relname from pg_class where relname in ('notes', 'more')"))
                .isEmpty();
        assertThat(waybill.sql("select nspname from pg_namespace where nspname like 'waybill%'"))
                .isEmpty();
    }
}
