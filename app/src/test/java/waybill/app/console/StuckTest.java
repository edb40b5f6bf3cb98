package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

class StuckTest {

    @Test
    void linesWaitsAndGroupsAreListedWithWhatEndsThem(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        try (Shop shop = new Shop(waybill)) {
            dropWhatGetsStuck(waybill);
            try (Bus bus = waybill.start()) {
                Api api = Api.admin(bus);
                await().atMost(Waybill.PATIENCE).untilAsserted(() -> assertListed(api.get("stuck")));
                assertThat(names(api, "target=call:shop")).containsExactly("1-poison", "2-sound");
                JsonNode head = api.get("stuck/messages?target=call:shop&limit=1");
                assertThat(names(api, "target=call:shop&after=" + head.get("next")))
                        .containsExactly("2-sound");
                assertThat(names(api, "wait=manager&kind=decision")).containsExactly("big");
                assertThat(names(api, "step=per-vendor&key=acme")).containsExactly("acme1", "acme2");
                JsonNode first = api.get("stuck/messages?wait=confirmation&limit=1");
                assertThat(names(api, "wait=confirmation&after=" + first.get("next")))
                        .containsExactly("two");
                assertThat(api.send("GET", "stuck/messages", "").status()).isEqualTo(400);

                assertThat(api.send("POST", "messages/" + waybill.idOf("a") + "/park", "{}")
                                .status())
                        .isEqualTo(409);
                api.post("messages/" + waybill.idOf("1-poison") + "/park", "{}");
                await().atMost(Waybill.PATIENCE)
                        .until(() -> !api.get("stuck").toString().contains("call:shop"));
                assertThat(shop.taken).containsExactly("2-sound");
                assertThat(api.get("parked").findValuesAsText("kind")).contains("by-hand");
            }
        }
    }

    static void dropWhatGetsStuck(InProcess waybill) throws IOException {
        // A file stands where the folder should be.
        waybill.write("outbox/blocked", "");
        waybill.write(
                "config/routes/copy.yaml",
                "- route: {id: copy, from: {uri: 'inbox:copy', steps: [to: 'folder:blocked']}}");
        for (String place : List.of(
                "copy/a",
                "copy/b",
                "shop/1-poison",
                "shop/2-sound",
                "depot/busy",
                "ask/big",
                "confirm/one",
                "confirm/two",
                "collect/acme1",
                "collect/acme2",
                "collect/bolt1",
                "collect/bolt2",
                "collect/bolt3")) {
            waybill.drop(place, place.substring(place.indexOf('/') + 1));
        }
    }

    static void assertListed(JsonNode stuck) {
        assertThat(rows(stuck.get("targets"), "/target", "/sends", "/head/name", "/parkable"))
                .containsExactlyInAnyOrder(
                        "call:shop 2 1-poison true", "call:depot 1 busy true", "folder:blocked 2 a false");
        assertThat(rows(stuck.get("waits"), "/name", "/kind", "/messages"))
                .containsExactlyInAnyOrder("manager decision 1", "confirmation reply 2");
        assertThat(rows(stuck.get("groups"), "/key", "/state", "/members"))
                .containsExactlyInAnyOrder("acme open 2", "bolt complete 3");

        JsonNode shop = with(stuck.get("targets"), "call:shop");
        assertThat(shop.path("lastError").asText()).contains("answered 500");
        assertThat(shop.hasNonNull("pausedUntil")).isFalse();
        JsonNode depot = with(stuck.get("targets"), "call:depot");
        assertThat(depot.hasNonNull("pausedUntil") && depot.hasNonNull("failingSince"))
                .isTrue();
        assertThat(between(depot, "failingSince", "pausedUntil").toMinutes()).isBetween(29L, 30L);
        assertThat(between(with(stuck.get("waits"), "manager"), "since", "nextDeadline"))
                .isEqualTo(Duration.ofDays(3));
        JsonNode acme = with(stuck.get("groups"), "acme");
        assertThat(acme.get("completeAtSize").asInt()).isEqualTo(3);
        assertThat(between(acme, "since", "completeBy").toHours()).isEqualTo(2);
    }

    private static List<String> rows(JsonNode list, String... fields) {
        return list.valueStream()
                .map(row -> String.join(
                        " ",
                        Stream.of(fields).map(field -> row.at(field).asText()).toList()))
                .toList();
    }

    private static JsonNode with(JsonNode list, String value) {
        return list.valueStream()
                .filter(row -> row.toString().contains('"' + value + '"'))
                .findFirst()
                .orElseThrow();
    }

    private static Duration between(JsonNode row, String from, String to) {
        return Duration.between(
                Instant.parse(row.get(from).asText()), Instant.parse(row.get(to).asText()));
    }

    private static List<String> names(Api api, String query) throws Exception {
        return api.get("stuck/messages?" + query).findValuesAsText("name");
    }
}
