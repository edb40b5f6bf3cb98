package waybill.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A PostgreSQL of the bench's own on loopback, with its default settings. */
final class PostgresServer implements AutoCloseable {
    private final Path programs;
    private final Path folder;
    private final int port;
    private final Thread atExit = new Thread(this::remove);

    PostgresServer() throws IOException {
        try (Stream<Path> installed = Files.list(Path.of("/usr/lib/postgresql"));
                ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            programs = installed.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
            port = free.getLocalPort();
        }
        // Not under the checkout, which the user postgres may be unable to reach.
        folder = Files.createTempDirectory("postgres");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Runtime.getRuntime().addShutdownHook(atExit);
        control("initdb", "-U", "waybill", "-A", "trust", "-E", "UTF8", "--locale=C");
        control("pg_ctl", "start", "-w", "-l", folder.resolve("log").toString(), "-o", "-h 127.0.0.1 -k '' -p " + port);
    }

    String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=waybill";
    }

    ProcessBuilder psql(String database, String command) {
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

    void execute(String command) throws IOException {
        Programs.output(psql("postgres", command));
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(atExit);
        remove();
    }

    private void remove() {
        try {
            if (Files.exists(folder.resolve("data/postmaster.pid"))) {
                control("pg_ctl", "stop", "-m", "immediate");
            }
            Folders.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void control(String program, String... arguments) throws IOException {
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
        Programs.output(new ProcessBuilder(command).directory(folder.toFile()));
    }
}
