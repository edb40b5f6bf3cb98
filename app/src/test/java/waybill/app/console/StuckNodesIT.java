package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class StuckNodesIT {
    @Test
    void everyNodeShowsTheSameAndParksTheHead(@TempDir Path folder) throws Exception {
        Postgres.create(folder.resolve("home"));
        InProcess waybill = new InProcess(folder.resolve("home"));
        try (OutsideBroker broker = new OutsideBroker(folder.resolve("broker")).start();
                Shop shop = new Shop(waybill)) {
            waybill.settings.put("broker.url", broker.url());
            StuckTest.dropWhatGetsStuck(waybill);
            try (Bus first = waybill.start()) {
                await().atMost(Waybill.PATIENCE)
                        .untilAsserted(
                                () -> StuckTest.assertListed(Api.admin(first).get("stuck")));
                try (Bus second = waybill.start()) {
                    Api api = Api.admin(second);
                    await().atMost(Waybill.PATIENCE).untilAsserted(() -> StuckTest.assertListed(api.get("stuck")));
                    for (String query : List.of("target=call:shop", "wait=confirmation", "step=per-vendor&key=acme")) {
                        assertThat(api.get("stuck/messages?" + query).get("items"))
                                .as(query)
                                .hasSize(2);
                    }
                    api.post("messages/" + waybill.idOf("1-poison") + "/park", "{}");
                    await().atMost(Waybill.PATIENCE).until(() -> shop.taken.contains("2-sound"));
                    assertThat(Api.admin(first).get("parked").findValuesAsText("kind"))
                            .containsExactlyInAnyOrder("by-hand", "route-rule");
                }
            }
        }
    }
}
