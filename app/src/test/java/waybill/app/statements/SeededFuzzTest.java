package waybill.app.statements;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a good file of each format at random. For a longer search, set -Dfuzz.runs and -Dfuzz.seed. */
class SeededFuzzTest {
    private static final int RUNS = Integer.getInteger("fuzz.runs", 500);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final String MARKS = "\n\r\0 ,.;:/-+?\"<>&=09CDE\u00C3\u00FF";
    private static final List<String> WORDS = List.of(
            "99999999999999999999", "1E999999999", "0000", "0230", "&#xFFFFFFF;", "</", "<!--", "<![CDATA[", "//");

    static List<String> seeds() throws IOException {
        try (Stream<Path> files = Files.list(FuzzTarget.SEEDS)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aDamagedFileGivesStatementsOrAReason(String name) throws IOException {
        String good = Files.readString(FuzzTarget.SEEDS.resolve(name), ISO_8859_1);
        assertThat(FuzzTarget.read(good.getBytes(ISO_8859_1))).isPositive();

        Random random = new Random(SEED);
        for (int run = 0; run < RUNS; run++) {
            StringBuilder file = new StringBuilder(good);
            for (int changes = 1 + random.nextInt(4); changes > 0 && !file.isEmpty(); changes--) {
                damage(file, random);
            }
            try {
                FuzzTarget.fuzzerTestOneInput(file.toString().getBytes(ISO_8859_1));
            } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
                throw new AssertionError("Run " + run + " gave " + e + " for:\n" + file, e);
            }
        }
    }

    private static void damage(StringBuilder file, Random random) {
        int at = random.nextInt(file.length());
        int end = Math.min(file.length(), at + 1 + random.nextInt(random.nextBoolean() ? 4 : 80));
        int lineStart = file.lastIndexOf("\n", at - 1) + 1;
        int lineEnd = Math.max(at, file.indexOf("\n", at)) + 1;
        switch (random.nextInt(10)) {
            case 0 -> file.setLength(at);
            case 1 -> file.delete(at, end);
            case 2 -> file.delete(lineStart, lineEnd);
            case 3 -> file.insert(random.nextInt(file.length()), file.substring(at, end));
            case 4 ->
                file.insert(file.indexOf("\n", random.nextInt(file.length())) + 1, file.substring(lineStart, lineEnd));
            case 5 -> file.insert(at, file.substring(at, end).repeat(random.nextInt(100)));
            case 6 -> file.insert(at, WORDS.get(random.nextInt(WORDS.size())));
            case 7 -> file.setCharAt(at, (char) random.nextInt(256));
            default -> file.setCharAt(at, MARKS.charAt(random.nextInt(MARKS.length())));
        }
    }
}
