package waybill.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** {@code key=value} lines. Unlike Java's own reader, it knows line numbers, and a backslash is just a backslash. */
public final class PropertiesFile {
    record Line(int number, String key, String value) {}

    private PropertiesFile() {}

    /** Appends the settings that the target lacks, under the source's comments. */
    public static void addMissing(Path source, Path target) throws IOException {
        Set<String> present = read(target).stream().map(Line::key).collect(toSet());
        List<String> missing = read(source).stream()
                .filter(line -> !present.contains(line.key()))
                .map(line -> line.key() + "=" + line.value())
                .toList();
        if (!missing.isEmpty()) {
            String added = Stream.concat(textOf(source).lines().filter(line -> line.startsWith("#")), missing.stream())
                    .collect(joining("\n", "\n\n", "\n"));
            DurableFiles.write(target.toRealPath(), (textOf(target).stripTrailing() + added).getBytes(UTF_8));
        }
    }

    static List<Line> read(Path file) {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String raw : textOf(file).lines().toList()) {
            number++;
            String line = raw.replace("\uFEFF", "").strip();
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
                continue;
            }
            String[] parts = line.split("[=:]", 2);
            if (parts.length < 2) {
                throw new ConfigException(file + ":" + number + ": write this line as key=value, or start it with #.");
            }
            lines.add(new Line(number, parts[0].strip(), parts[1].strip()));
        }
        return lines;
    }

    private static String textOf(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            return (utf16 ? StandardCharsets.UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new ConfigException(file + " is not UTF-8. Save it as UTF-8.", e);
        } catch (IOException e) {
            throw new ConfigException(Causes.describe(e), e);
        }
    }
}
