package waybill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The commands that are timed. */
final class Programs {
    static final Path ROOT = Path.of(System.getProperty("waybill.root", "."));
    static final long LONGEST_MINUTES = 30;
    private static final Path DISTRIBUTION = Optional.ofNullable(System.getenv("WAYBILL_DIST"))
            .filter(folder -> !folder.isEmpty())
            .map(Path::of)
            .orElse(ROOT.resolve("app/target/waybill"));

    private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Process::destroyForcibly)));
    }

    private Programs() {}

    static ProcessBuilder waybill(Path home, String javaOptions, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(DISTRIBUTION.resolve("bin/waybill").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--home", home.toString(), "--set", "inbox.settle=0s"));
        command.addAll(List.of("--set", "console.port=0", "--set", "broker.port=0"));
        ProcessBuilder program = new ProcessBuilder(command);
        // The caller's own settings could point it at a real database or broker.
        program.environment().keySet().removeIf(name -> name.startsWith("WAYBILL_"));
        program.environment().merge("JAVA_OPTS", javaOptions, (given, ours) -> given + " " + ours);
        return program;
    }

    /** What Waybill takes to handle all that waits in the home. */
    static Timing drain(Path home, String javaOptions) throws IOException, InterruptedException {
        return time(waybill(home, javaOptions, "run", "--drain"), home);
    }

    /** The peers find their tables made, and so does Waybill. */
    static void createHome(Path home) throws IOException {
        output(waybill(home, "", "run", "--drain"));
    }

    /** The collector and compiler settings of Waybill's launcher. Its Java prints them and ends. */
    static List<String> launcherOptions() throws IOException {
        ProcessBuilder launcher =
                new ProcessBuilder(DISTRIBUTION.resolve("bin/waybill").toString(), "run");
        launcher.environment().put("JAVA_OPTS", "-XX:+PrintVMOptions -version");
        List<String> options = Pattern.compile("VM option '(.*)'")
                .matcher(output(launcher))
                .results()
                .map(option -> "-XX:" + option.group(1))
                .filter(option -> !option.contains("PrintVMOptions") && !option.contains("SharedArchiveFile"))
                .toList();
        Checks.require(!options.isEmpty(), "the launcher's Java printed no options");
        return options;
    }

    /** Where the output of the home's last program is. */
    static Path log(Path home) throws IOException {
        return Files.createDirectories(home).resolve("bench.log");
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Starts a process that will not outlive the bench. */
    static Process launch(ProcessBuilder program) throws IOException {
        RUNNING.removeIf(process -> !process.isAlive());
        Process process = program.start();
        RUNNING.add(process);
        return process;
    }

    /** What a short, untimed command prints. It must succeed. */
    static String output(ProcessBuilder program) throws IOException {
        Process process = program.redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", program.command()) + " failed:\n" + said);
        }
        return said;
    }

    /** Writing the input must not be charged to the first disk sync of the program. */
    static void syncDisks() throws IOException {
        output(new ProcessBuilder("sync"));
    }

    /** From the start of the process to its end. */
    static Timing time(ProcessBuilder program, Path home) throws IOException, InterruptedException {
        syncDisks();
        Path log = log(home);
        double cpuBefore = Cpu.ofEndedPrograms();
        long start = System.nanoTime();
        Process process = launch(program.redirectErrorStream(true).redirectOutput(log.toFile()));
        try {
            Checks.require(process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES), "it did not finish");
            double seconds = (System.nanoTime() - start) / 1e9;
            Checks.require(
                    process.exitValue() == 0, "it exited with " + process.exitValue() + ":\n" + Files.readString(log));
            return new Timing(seconds, Cpu.ofEndedPrograms() - cpuBefore);
        } finally {
            process.destroyForcibly();
        }
    }
}
