package waybill.standins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A real PostgreSQL on loopback with its default settings, for tests and benchmarks. It is removed when it is closed, or
 * else when the process ends.
 */
public final class PostgresServer implements AutoCloseable {
    private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

    private final Path programs;
    private final Path folder;
    private final int port;
    private final Thread atExit = new Thread(this::remove);

    public PostgresServer() throws IOException {
        programs = findPrograms()
                .orElseThrow(() -> new IOException("PostgreSQL's server is not installed under " + VERSIONS + "."));
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        // Not under the checkout, which the user postgres may be unable to reach.
        folder = Files.createTempDirectory("postgres");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Runtime.getRuntime().addShutdownHook(atExit);
        control("initdb", "-U", "waybill", "-A", "trust", "-E", "UTF8", "--locale=C");
        start();
    }

    public static boolean isInstalled() throws IOException {
        return findPrograms().isPresent();
    }

    public String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=waybill";
    }

    public ProcessBuilder psql(String database, String command) {
        ProcessBuilder psql = new ProcessBuilder(
                programs.resolve("psql").toString(),
                "-X",
                "-d",
                "postgresql://waybill@127.0.0.1:" + port + "/" + database,
                "-c",
                command);
        // The caller's PGHOSTADDR or PGOPTIONS would change the server or its durability.
        psql.environment().keySet().removeIf(name -> name.startsWith("PG"));
        return psql;
    }

    /** Runs a statement about the server as a whole, such as {@code create database}. */
    public void execute(String statement) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url("postgres"));
                Statement sql = connection.createStatement()) {
            sql.execute(statement);
        }
    }

    /** As a crash would. */
    public void kill() {
        control("pg_ctl", "stop", "-m", "immediate");
    }

    /** Starts it again after {@link #kill}, on the port that it had. */
    public void start() {
        control("pg_ctl", "start", "-w", "-l", folder.resolve("log").toString(), "-o", "-h 127.0.0.1 -k '' -p " + port);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(atExit);
        remove();
    }

    private static Optional<Path> findPrograms() throws IOException {
        if (!Files.isDirectory(VERSIONS)) {
            return Optional.empty();
        }
        try (Stream<Path> versions = Files.list(VERSIONS)) {
            return versions.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.exists(bin.resolve("initdb")))
                    .max(Comparator.naturalOrder());
        }
    }

    private void remove() {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) {
            kill();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void control(String program, String... arguments) {
        // PostgreSQL refuses to run as root.
        List<String> command = new ArrayList<>(
                "root".equals(System.getProperty("user.name"))
                        ? List.of("runuser", "-u", "postgres", "--")
                        : List.of());
        command.addAll(List.of(
                programs.resolve(program).toString(),
                "-D",
                folder.resolve("data").toString()));
        command.addAll(List.of(arguments));
        Path said = folder.resolve("said");
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(said.toFile())
                    .start();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(said));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
