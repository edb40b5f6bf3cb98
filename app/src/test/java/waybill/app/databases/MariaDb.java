package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import waybill.routes.ConfigFiles;

/** One real MariaDB on loopback for the whole test run. It is not strict by itself, as older servers are not. */
final class MariaDb {
    static final String USER = "waybill";
    static final String PASSWORD = "secret-of-the-target";

    private static final Path SERVER = Path.of("/usr/sbin/mariadbd");

    private static Path folder;
    private static int port;
    private static Process server;
    private static int databases;

    private MariaDb() {}

    /** A new database, and its address without a login. */
    static synchronized String create() throws IOException, SQLException {
        if (folder == null) {
            install();
        }
        String name = "target" + databases++;
        try (Connection connection = DriverManager.getConnection(url(""), USER, PASSWORD);
                Statement sql = connection.createStatement()) {
            sql.execute("create database " + name + " character set utf8mb4");
        }
        return url(name);
    }

    /** As a crash would. */
    static void kill() {
        server.destroyForcibly().onExit().join();
    }

    static void start() throws IOException {
        server = launch(
                SERVER.toString(),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--skip-name-resolve",
                "--sql-mode=",
                "--init-file=" + folder.resolve("init.sql"));
        await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> {
            if (server.isAlive()) {
                DriverManager.getConnection(url(""), USER, PASSWORD).close();
            }
            return true;
        });
        assertThat(server.isAlive()).as(log()).isTrue();
    }

    private static String url(String database) {
        return "jdbc:mariadb://127.0.0.1:" + port + "/" + database;
    }

    private static void install() throws IOException {
        Assumptions.assumeTrue(Files.exists(SERVER), "Skipped: MariaDB's server is not installed.");
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        folder = Files.createTempDirectory("mariadb");
        Files.writeString(
                folder.resolve("init.sql"),
                "grant all on *.* to " + USER + "@'127.0.0.1' identified by '" + PASSWORD + "';\n");
        assertThat(launch("mariadb-install-db", "--skip-test-db")
                        .onExit()
                        .join()
                        .exitValue())
                .as(log())
                .isZero();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            kill();
            try {
                ConfigFiles.delete(folder);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        start();
    }

    private static Process launch(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                program,
                "--no-defaults",
                "--datadir=" + folder.resolve("data"),
                "--user=" + System.getProperty("user.name")));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private static String log() throws IOException {
        return Files.readString(folder.resolve("log"));
    }
}
