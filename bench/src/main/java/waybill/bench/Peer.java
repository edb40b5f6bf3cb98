package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A peer's program, with a class archive and the options of Java that suit it. */
final class Peer {
    /** A small piece of the peer's work, in an empty folder. */
    @FunctionalInterface
    interface Rehearsal {
        Timing run(Peer peer, Path home) throws Exception;
    }

    private final Class<?> main;
    private final String archiveOption;

    private Peer(Class<?> main, String archiveOption) {
        this.main = main;
        this.archiveOption = archiveOption;
    }

    /** Archives the classes that an untimed rehearsal loads, as Waybill's build does for Waybill. */
    static Peer rehearsed(Class<?> main, Path scratch, Rehearsal rehearsal) throws Exception {
        Path archive = Files.createTempDirectory(scratch, "classes").resolve("peer.jsa");
        Race.once(home -> rehearsal.run(new Peer(main, "-XX:ArchiveClassesAtExit=" + archive), home), scratch);
        Checks.require(Files.exists(archive), "Java made no class archive for " + main.getSimpleName());
        return new Peer(main, "-XX:SharedArchiveFile=" + archive);
    }

    /** Its arguments are the home, and one more. */
    Timing time(Path home, String argument) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Programs.jdkTool("java"), "-Xshare:on", archiveOption));
        command.addAll(javaOptions());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), main.getName(), home.toString(), argument));
        return Programs.time(new ProcessBuilder(command), home);
    }

    /**
     * Those of Waybill's launcher took the least CPU of what was tried, in single runs on small inputs. Java's default
     * compiler options took a fifth more for Spring Batch, and over a quarter more for batched Camel. The parallel
     * collector with a heap that starts at 2 GB helped neither.
     */
    private List<String> javaOptions() throws IOException {
        String given = System.getenv("PEER_JAVA_OPTS");
        if (given != null) {
            return Pattern.compile(" ")
                    .splitAsStream(given)
                    .filter(option -> !option.isEmpty())
                    .toList();
        }
        return Programs.launcherOptions();
    }
}
