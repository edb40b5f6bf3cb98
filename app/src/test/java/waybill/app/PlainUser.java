package waybill.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A user who is not root: {@code nobody} if the tests run as root, and otherwise the one who runs them. */
final class PlainUser {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");
    private static final String NOBODY = "65534";

    private PlainUser() {}

    static List<String> command(List<String> words) {
        List<String> command = new ArrayList<>(
                ROOT
                        ? List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups", "--no-new-privs")
                        : List.of());
        command.addAll(words);
        return command;
    }

    /** Makes a folder that is this user's, in one that the user may enter. */
    static void give(Path folder) throws IOException, InterruptedException {
        Files.createDirectory(folder);
        tool("chmod", "a+rx", folder.getParent());
        if (ROOT) {
            tool("chown", NOBODY + ":" + NOBODY, folder);
        }
    }

    /** Lets this user read all in a folder, and change nothing. */
    static void lend(Path folder) throws IOException, InterruptedException {
        tool("chmod", "-R", "a+rX,a-w", folder);
    }

    /** Runs a program that must succeed, as the one who runs the tests. */
    static void tool(Object... words) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Stream.of(words).map(String::valueOf).toList())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }
}
