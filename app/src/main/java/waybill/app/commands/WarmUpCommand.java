package waybill.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.app.bus.Bus;
import waybill.app.bus.Distribution;
import waybill.app.bus.Failure;
import waybill.app.bus.Site;
import waybill.app.settings.Settings;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.Messages;
import waybill.delivery.work.Causes;

/** Makes the class archive that {@code bin/waybill} starts with. An archive fits one Java and one place on disk. */
@Command(description = "Prepare this installation to start faster with this Java. Run it again when either changes.")
public final class WarmUpCommand implements Callable<Integer> {
    private static final long LONGEST_MINUTES = 3;

    @Option(names = "--rehearse", hidden = true)
    private boolean rehearse;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws Exception {
        Terminal out = new Terminal(requireNonNull(spec).commandLine().getOut());
        Path scratch = Files.createTempDirectory("waybill");
        try {
            if (rehearse) {
                rehearse(new Home(scratch), out);
            } else {
                out.line("Wrote " + archiveClasses(scratch) + ".");
            }
        } finally {
            try (Stream<Path> files = Files.walk(scratch)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
        return ExitStatus.DONE;
    }

    /** Loads the classes that a working bus uses. */
    private static void rehearse(Home home, Terminal out) throws IOException, InterruptedException {
        Settings settings = Settings.load(
                home.config().resolve("waybill.properties"),
                Map.of(),
                Map.of("console.port", "0", "broker.port", "0", "inbox.settle", "0s"));
        try (Bus bus = Bus.start(new Site(home, settings), Bus.Mode.SERVE)) {
            DemoCommand.runSamples(bus, out);
            out.json(new Messages(bus.database()).list(MessageQuery.all(1)));
        }
    }

    /** In two steps, because Java 17 can crash when it archives at exit. */
    private static Path archiveClasses(Path scratch) throws IOException, InterruptedException {
        Path lib = Distribution.find().root().resolve("lib");
        String jar = lib.resolve("waybill.jar").toString();
        Path classes = scratch.resolve("classes");
        Path partial = lib.resolve("waybill.jsa." + UUID.randomUUID() + ".part");
        java(
                scratch,
                "-XX:DumpLoadedClassList=" + classes,
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar,
                "warm-up",
                "--rehearse");
        Path archive = lib.resolve("waybill.jsa");
        try {
            java(
                    scratch,
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=" + classes,
                    "-XX:SharedArchiveFile=" + partial,
                    "-cp",
                    jar);
            DurableFiles.move(partial, archive, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(partial);
        }
        return archive;
    }

    private static void java(Path scratch, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of(arguments));
        Path log = scratch.resolve("log");
        Process java = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!java.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES) || java.exitValue() != 0) {
                String last = new String(Files.readAllBytes(log), UTF_8).lines().reduce("", (earlier, later) -> later);
                throw new Failure(
                        "The class archive was not made, and Waybill runs without it: " + Causes.sentence(last));
            }
        } finally {
            java.destroyForcibly();
        }
    }
}
