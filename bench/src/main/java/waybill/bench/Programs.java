package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The commands that are timed. */
final class Programs {
    static final Path ROOT = Path.of(System.getProperty("waybill.root", "."));
    private static final long LONGEST_MINUTES = 30;

    private Programs() {}

    static ProcessBuilder waybill(Path home, String javaOptions, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(ROOT.resolve("app/target/waybill/bin/waybill").toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--home", home.toString(), "--set", "inbox.settle=0s"));
        ProcessBuilder program = new ProcessBuilder(command);
        program.environment().merge("JAVA_OPTS", javaOptions, (given, ours) -> given + " " + ours);
        return program;
    }

    static ProcessBuilder peer(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** Seconds from the start of the process to its end. */
    static double time(ProcessBuilder program, Path home) throws IOException, InterruptedException {
        // Writing the input must not be charged to the first disk sync of the program.
        new ProcessBuilder("sync").start().waitFor();
        Path log = Files.createDirectories(home).resolve("bench.log");
        long start = System.nanoTime();
        Process process =
                program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            Checks.require(process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES), "it did not finish");
            double seconds = (System.nanoTime() - start) / 1e9;
            Checks.require(
                    process.exitValue() == 0, "it exited with " + process.exitValue() + ":\n" + Files.readString(log));
            return seconds;
        } finally {
            process.destroyForcibly();
        }
    }
}
