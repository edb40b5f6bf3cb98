package waybill.app.edi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Jazzer;

@Tag("slow")
class EdiGuidedFuzzIT {
    @Test
    void anyInputGivesSoundPiecesOrAReason(@TempDir Path seeds, @TempDir Path corpus) throws Exception {
        for (String seed : EdiFuzzTarget.SEEDS) {
            Files.writeString(Files.createTempFile(seeds, "seed", ".edi"), seed, ISO_8859_1);
        }
        Jazzer.search(EdiFuzzTarget.class, seeds, corpus, 10);
    }
}
