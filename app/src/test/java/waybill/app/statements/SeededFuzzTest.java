package waybill.app.statements;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import waybill.app.fixtures.Damage;

/** Damages a good file of each format at random. For a longer search, set -Dfuzz.runs and -Dfuzz.seed. */
class SeededFuzzTest {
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

        new Damage(MARKS, WORDS).feed(good, FuzzTarget::fuzzerTestOneInput);
    }
}
