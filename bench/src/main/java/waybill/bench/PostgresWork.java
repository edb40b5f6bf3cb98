package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import waybill.standins.PostgresServer;

/** A ledger into PostgreSQL, beside psql's copy of rows that are already clean. */
final class PostgresWork {
    private static final String DATABASE = "bench";
    private static final String COLUMNS =
            "message_id, rcv_dt, mbr_nm, chk_nbr, chk_dt, pymt_typ, dpst_amt, pymt_amt, comments";

    private PostgresWork() {}

    static void run(Options options, Path scratch) throws Exception {
        Ledger input = new Ledger(options.rows);
        Path raw = scratch.resolve("ledger.csv");
        input.writeTo(raw);
        input.writeCleanTo(scratch.resolve("clean.csv"), "1,");
        try (PostgresServer server = new PostgresServer()) {
            new Race("a ledger of " + input.rows() + " rows into PostgreSQL, with the server's CPU")
                    .side("Waybill", home -> {
                        migrate(server, home);
                        Files.copy(raw, home.resolve("inbox/ledger/ledger.csv"));
                        return load(server, drain(server, home), home, input);
                    })
                    .side("psql \\copy of clean rows", home -> {
                        migrate(server, home);
                        ProcessBuilder copy =
                                server.psql(DATABASE, "\\copy ledger(" + COLUMNS + ") from 'clean.csv' csv header");
                        return load(server, copy.directory(scratch.toFile()), home, input);
                    })
                    .run(scratch, options.runs);
        }
    }

    private static void migrate(PostgresServer server, Path home) throws Exception {
        server.execute("create database " + DATABASE);
        Programs.time(drain(server, home), home);
        server.execute("checkpoint");
    }

    private static Timing load(PostgresServer server, ProcessBuilder program, Path home, Ledger input)
            throws Exception {
        ProcessHandle postmaster = Cpu.postmaster(server);
        double serverBefore = Cpu.of(postmaster);
        Timing took = Programs.time(program, home).plusCpu(Cpu.of(postmaster) - serverBefore);
        input.check(server.url(DATABASE));
        server.execute("drop database " + DATABASE + " with (force)");
        return took;
    }

    private static ProcessBuilder drain(PostgresServer server, Path home) {
        return Programs.waybill(home, "", "run", "--drain", "--set", "database.url=" + server.url(DATABASE));
    }
}
