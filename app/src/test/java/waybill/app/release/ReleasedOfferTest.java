package waybill.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each list was made by its release, and never changes. {@code .ci/released-api} holds the public classes. */
class ReleasedOfferTest {
    @Test
    void everyReleasedCommandFlagSettingAndRouteIsStillOffered(@TempDir Path home) throws Exception {
        Set<String> today = Offered.list(home);
        List<Path> releases;
        try (Stream<Path> lists = Files.list(Path.of("src/test/resources/released"))) {
            releases = lists.toList();
        }

        assertThat(releases).isNotEmpty();
        for (Path release : releases) {
            assertThat(Files.readAllLines(release))
                    .isNotEmpty()
                    .filteredOn(line -> !today.contains(line))
                    .as("What %s offered must keep working. Put these back", release.getFileName())
                    .isEmpty();
        }
    }
}
