package waybill.app.statements;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Jazzer;

/**
 * Lets Jazzer search for input that reaches new code in the statement readers. An input that fails is kept in target/fuzz.
 * For a longer search, set -Dfuzz.seconds.
 */
@Tag("slow")
class GuidedFuzzIT {
    @Test
    void anyInputGivesStatementsOrAReason(@TempDir Path corpus) throws IOException, InterruptedException {
        Jazzer.search(FuzzTarget.class, FuzzTarget.SEEDS, corpus, 30);
    }
}
