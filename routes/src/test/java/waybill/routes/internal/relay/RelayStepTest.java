package waybill.routes.internal.relay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RelayStepTest {
    private static final String EAST = "relay:kafka:orders?brokers=east";
    private static final String WEST = "relay:kafka:orders?brokers=west";

    @Test
    void aSendFollowsItsOwnStepAndNeverANeighbour() {
        RelayStep kept = step("a", EAST, 1, 2);

        assertThat(kept.among(List.of(step("a", WEST, 1, 2), step("a", EAST, 2, 2))))
                .contains(step("a", EAST, 2, 2));
        assertThat(kept.among(List.of(step("a", WEST, 2, 2), step("a", EAST + "2", 1, 2))))
                .contains(step("a", EAST + "2", 1, 2));
        assertThat(kept.among(List.of(step("a", WEST, 1, 1)))).isEmpty();
        assertThat(kept.among(List.of(step("b", WEST, 1, 2), step("b", WEST, 2, 2))))
                .isEmpty();
    }

    @Test
    void whatASendKeepsHasNoSecret() {
        String uri =
                "relay:sftp://me:one@host/in?saslJaasConfig=RAW(M required password=\"two&\";)&password={{p}}&secretKey=three&a=b";

        assertThat(step("a", uri, 1, 1).headers().values())
                .contains("relay:sftp://me:***@host/in?saslJaasConfig=***&password={{p}}&secretKey=***&a=b");
        assertThat(new WrittenUri(uri).address()).isEqualTo("sftp://me:***@host/in");
    }

    private static RelayStep step(String route, String uri, int rank, int alike) {
        return new RelayStep(route, new WrittenUri(uri), rank, alike);
    }
}
