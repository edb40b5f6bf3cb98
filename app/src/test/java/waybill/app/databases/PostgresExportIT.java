package waybill.app.databases;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TimeZone;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Postgres;
import waybill.connectors.table.TableLookups;
import waybill.delivery.store.Database;

/** PostgreSQL's types in exports, on a machine whose clocks change. */
@Tag("slow")
class PostgresExportIT {
    private record Value(String sql, String written) {}

    private static final List<Value> VALUES = List.of(
            new Value("'\\x00ff'::bytea", "\\x00ff"),
            new Value("1.1::real", "1.1"),
            new Value("0.1::float8 + 0.2::float8", "0.30000000000000004"),
            new Value("1e20::float8", "100000000000000000000"),
            new Value("'-Infinity'::real", "-Infinity"),
            new Value("'NaN'::numeric", "NaN"),
            new Value("'Infinity'::numeric", "Infinity"),
            new Value("12345678901234567890.10", "12345678901234567890.10"),
            new Value("'-92233720368547758.07'::money", "-92233720368547758.07"),
            new Value("timestamp '2026-03-29 02:30'", "2026-03-29 02:30:00.0"),
            new Value("timestamp '2026-01-02 03:04:05.000678'", "2026-01-02 03:04:05.000678"),
            new Value("timestamp 'infinity'", "infinity"),
            new Value("timestamptz '2026-10-25 00:30:00.5Z'", "2026-10-25 02:30:00.5+02:00"),
            new Value("timestamptz '2026-10-25 01:30Z'", "2026-10-25 02:30:00+01:00"),
            new Value("time '10:00:00.123456'", "10:00:00.123456"),
            new Value("timetz '10:00:00.5-05:30'", "10:00:00.5-05:30"),
            new Value("date '1582-10-10'", "1582-10-10"),
            new Value("date '0044-03-15 BC'", "0044-03-15 BC"),
            new Value("interval '1 month 2.5 seconds'", "1 mon 00:00:02.5"),
            new Value("array[1.1::real, null]", "{1.1,NULL}"),
            new Value("'{\"a\": 1.10}'::jsonb", "{\"a\": 1.10}"),
            new Value("'plain'::xml", "plain"),
            new Value("'00000000-0000-0000-0000-00000000000a'::uuid", "00000000-0000-0000-0000-00000000000a"),
            new Value("true", "true"));

    private final TimeZone machineZone = TimeZone.getDefault();
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) throws IOException {
        TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
        Postgres.create(home);
        waybill = new InProcess(home);
        waybill.run("run", "--drain");
    }

    @AfterEach
    void restoreZone() {
        TimeZone.setDefault(machineZone);
    }

    @Test
    void eachTypeIsWrittenExactlyInEachFormatHoweverOftenTheQueryHasRun() throws Exception {
        String query = "query: |\n  select " + each(i -> VALUES.get(i).sql() + " as c" + i, ", ") + "\n";

        assertThat(export(query + "header: false\nseparator: tab", 1))
                .isEqualTo(each(
                                i -> written(i).contains("\"")
                                        ? '"' + written(i).replace("\"", "\"\"") + '"'
                                        : written(i),
                                "\t")
                        + "\n");
        assertThat(export(query + "format: xml", 1))
                .contains(each(i -> "<c" + i + ">" + written(i) + "</c" + i + ">", ""));
        // After five runs the driver would change to binary values, and word them itself.
        assertThat(export(
                        query + "format: fixed-width\ncolumns: {"
                                + each(i -> "c" + i + ": {width: 40, align: left}", ", ") + "}",
                        8))
                .isEqualTo(each(i -> "%-40s".formatted(written(i)), "") + "\n");
    }

    @Test
    void aTimeCannotMarkHowFarAnExportHasGot() throws Exception {
        route("query: select now() as at\nnewRowsBy: at", 1);

        assertThat(waybill.run("trigger", "out").out()).contains("parked", "newRowsBy must name a column of whole");
    }

    @Test
    void aLookUpInASchemaGivesTheSameTextEachTime() throws Exception {
        waybill.sql("create schema plan; create table plan.shift as"
                + " select n, 100::float8 as hours from generate_series(1, 9) n");
        try (Database database = new Database(Postgres.create(waybill.home))) {
            TableLookups lookups = new TableLookups(database);

            assertThat(IntStream.rangeClosed(1, 9).mapToObj(n -> lookups.find("plan.shift", "n", "hours", "" + n)))
                    .containsOnly("100");
        }
    }

    private static String written(int index) {
        return VALUES.get(index).written();
    }

    private static String each(IntFunction<String> text, String separator) {
        return IntStream.range(0, VALUES.size()).mapToObj(text).collect(joining(separator));
    }

    private void route(String export, int runs) throws IOException {
        waybill.write("config/exports/out.yaml", export);
        waybill.write(
                "config/routes/out.yaml",
                "- route: {id: out, from: {uri: 'schedule:out', steps: [" + "to: 'export:out', ".repeat(runs)
                        + "to: 'folder:out']}}");
    }

    private String export(String export, int runs) throws IOException {
        route(export, runs);
        assertThat(waybill.run("trigger", "out").out()).contains("delivered");
        try (Stream<Path> files = Files.list(waybill.home.resolve("outbox/out"))) {
            Path file = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            String text = Files.readString(file);
            Files.delete(file);
            return text;
        }
    }
}
