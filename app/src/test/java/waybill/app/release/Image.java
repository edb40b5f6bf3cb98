package waybill.app.release;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import waybill.app.fixtures.PlainUser;
import waybill.app.fixtures.Waybill;

/** What the Dockerfile says, laid out in a folder and run with no engine, by a user who is not root. */
final class Image implements AutoCloseable {
    private static final Pattern OWN_PATH = Pattern.compile("/opt/|/var/lib/");

    private final List<String> lines = Files.readAllLines(Path.of("../docker/Dockerfile"));
    private final Path root;
    private final List<Process> started = new ArrayList<>();

    Image(Path root) throws IOException, InterruptedException {
        this.root = root;
        for (String copy : all("COPY")) {
            String[] words = copy.split(" ");
            if (words[0].equals("--from=runtime")) {
                BareJava.link(System.getProperty("java.home"), place(words[2]));
            } else if (Files.isDirectory(Path.of("..", words[0]))) {
                PlainUser.tool("cp", "-R", "../" + words[0] + "/.", Files.createDirectories(place(words[1])));
            }
        }
        PlainUser.lend(root.resolve("opt"));
        Files.createDirectories(volume().getParent());
        PlainUser.tool("chmod", "a+rx", root, root.resolve("var"));
        PlainUser.give(volume());
    }

    /** What follows this instruction, wherever it stands. */
    List<String> all(String instruction) {
        return lines.stream()
                .filter(line -> line.startsWith(instruction + " "))
                .map(line -> line.substring(instruction.length() + 1))
                .toList();
    }

    Path volume() {
        return place(all("VOLUME").get(0));
    }

    /** As {@code docker run}: with no arguments, the image's own command. */
    Waybill.Running start(Map<String, String> environment, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(words("ENTRYPOINT"));
        command.addAll(arguments.length == 0 ? words("CMD") : List.of(arguments));
        return exec(environment, command);
    }

    Waybill.Result checkHealth(Map<String, String> environment) throws IOException, InterruptedException {
        return exec(environment, words("HEALTHCHECK")).finish();
    }

    @Override
    public void close() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private Waybill.Running exec(Map<String, String> environment, List<String> command) throws IOException {
        Path out = root.resolve(started.size() + ".out");
        Path err = root.resolve(started.size() + ".err");
        ProcessBuilder builder = new ProcessBuilder(PlainUser.command(command))
                .directory(place(all("WORKDIR").get(0)).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        for (String variable : all("ENV")) {
            String[] nameAndValue = variable.split("=", 2);
            builder.environment().put(nameAndValue[0], moved(nameAndValue[1]));
        }
        builder.environment().putAll(environment);
        Process process = builder.start();
        started.add(process);
        return new Waybill.Running(process, out, err);
    }

    private List<String> words(String instruction) throws IOException {
        String line = all(instruction).get(0);
        return Stream.of(new ObjectMapper().readValue(line.substring(line.indexOf('[')), String[].class))
                .map(this::moved)
                .toList();
    }

    private Path place(String path) {
        return root.resolve(path.substring(1));
    }

    private String moved(String text) {
        return OWN_PATH.matcher(text).replaceAll(path -> Matcher.quoteReplacement(root + path.group()));
    }
}
