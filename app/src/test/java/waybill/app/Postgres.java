package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import waybill.routes.ConfigFiles;

/** One real PostgreSQL on loopback for the whole test run, with a database for each home that asks for one. */
final class Postgres {
    /** With {@code -Ddatabase=postgres}, every test's home keeps its record there. */
    private static final boolean FOR_ALL = "postgres".equals(System.getProperty("database"));

    private static final Map<Path, String> URLS = new HashMap<>();
    private static Path programs;
    private static Path folder;
    private static int port;

    private Postgres() {}

    static Optional<String> urlOf(Path home) {
        return FOR_ALL ? Optional.of(create(home)) : Optional.ofNullable(URLS.get(home));
    }

    static synchronized String create(Path home) {
        return URLS.computeIfAbsent(home, unused -> {
            try {
                if (folder == null) {
                    install();
                }
                String name = "home" + URLS.size();
                try (Connection connection = DriverManager.getConnection(url("postgres"));
                        Statement sql = connection.createStatement()) {
                    sql.execute("create database " + name);
                }
                return url(name);
            } catch (IOException | SQLException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    /** As a crash would. */
    static void kill() {
        run("pg_ctl", "stop", "-m", "immediate");
    }

    static void start() {
        run("pg_ctl", "start", "-w", "-l", folder.resolve("log").toString(), "-o", "-h 127.0.0.1 -k '' -p " + port);
    }

    private static String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=waybill";
    }

    private static void install() throws IOException {
        Path versions = Path.of("/usr/lib/postgresql");
        Assumptions.assumeTrue(Files.isDirectory(versions), "Skipped: PostgreSQL's server is not installed.");
        try (Stream<Path> installed = Files.list(versions);
                ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            programs = installed.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
            port = free.getLocalPort();
        }
        Assumptions.assumeTrue(
                Files.exists(programs.resolve("initdb")), "Skipped: PostgreSQL's server is not installed.");
        folder = Files.createTempDirectory("postgres");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        run("initdb", "-U", "waybill", "-A", "trust", "-E", "UTF8", "--locale=C");
        start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            kill();
            try {
                ConfigFiles.delete(folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    private static void run(String program, String... arguments) {
        // PostgreSQL refuses to run as root.
        List<String> command = new ArrayList<>(
                System.getProperty("user.name").equals("root")
                        ? List.of("runuser", "-u", "postgres", "--")
                        : List.of());
        command.addAll(List.of(
                programs.resolve(program).toString(),
                "-D",
                folder.resolve("data").toString()));
        command.addAll(List.of(arguments));
        try {
            Path said = folder.resolve("said");
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(said.toFile())
                    .start();
            assertThat(process.onExit().join().exitValue())
                    .as(Files.readString(said))
                    .isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
