package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EngineTest {
    /** The engines are package-private, so no other package can ask. */
    @Test
    void noCodeAsksWhichEngineItHas() throws IOException {
        try (Stream<Path> listing = Files.list(Path.of("src/main/java/waybill/delivery/store"))) {
            List<Path> sources = listing.toList();
            assertThat(sources).isNotEmpty();
            for (Path source : sources) {
                assertThat(Files.readString(source))
                        .as("%s: add a method to Engine instead", source)
                        .doesNotContainPattern("instanceof\\s+\\w+Engine\\b");
            }
        }
    }
}
