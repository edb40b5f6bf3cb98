package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import waybill.standins.PostgresServer;

/** CPU seconds so far, from Linux's /proc. Elsewhere they are NaN. */
final class Cpu {
    private static final double TICKS_A_SECOND = 100;

    // Among the fields of /proc/PID/stat that follow the name. Each is the user time, and the next the system time.
    private static final int OWN = 11;
    private static final int ENDED_CHILDREN = 13;

    private Cpu() {}

    /** Of the programs that the bench has run to their end. */
    static double ofEndedPrograms() {
        return read(ProcessHandle.current(), ENDED_CHILDREN);
    }

    /** Of a process and its children, whether they run or have ended. */
    static double of(ProcessHandle process) {
        while (true) {
            List<ProcessHandle> children = process.children().toList();
            double seconds = read(process, OWN)
                    + read(process, ENDED_CHILDREN)
                    + children.stream().mapToDouble(child -> read(child, OWN)).sum();
            // A child that ended meanwhile was counted twice or not at all.
            if (children.stream().allMatch(ProcessHandle::isAlive)) {
                return seconds;
            }
        }
    }

    /** The parent of all the server's processes. */
    static ProcessHandle postmaster(PostgresServer server) throws SQLException {
        try (Connection connection = DriverManager.getConnection(server.url("postgres"))) {
            return ProcessHandle.of(Tables.number(connection, "select pg_backend_pid()"))
                    .flatMap(ProcessHandle::parent)
                    .orElseThrow();
        }
    }

    private static double read(ProcessHandle process, int field) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return (Long.parseLong(fields[field]) + Long.parseLong(fields[field + 1])) / TICKS_A_SECOND;
        } catch (IOException unknown) {
            return Double.NaN;
        }
    }
}
