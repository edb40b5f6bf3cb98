package waybill.app.routing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

class HeadOfLineTest {
    @Test
    void theStatusNamesTheMessageThatAPartnerFailsOnAndParkingItLetsTheOthersGoOn(@TempDir Path home) throws Exception {
        List<String> taken = new CopyOnWriteArrayList<>();
        HttpServer partner = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        partner.createContext("/", call -> {
            String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
            call.sendResponseHeaders(!body.startsWith("poison") && taken.add(body) ? 200 : 500, -1);
            call.close();
        });
        partner.start();
        InProcess waybill = new InProcess(home);
        waybill.settings.put(
                "partner.shop.url", "http://127.0.0.1:" + partner.getAddress().getPort());
        waybill.write(
                "config/routes/shop.yaml", "- route: {id: shop, from: {uri: 'inbox:shop', steps: [to: 'call:shop']}}");
        for (String body : List.of("poison1", "poison2", "sound")) {
            waybill.drop("shop/" + body, body);
        }
        try (Bus bus = waybill.start()) {
            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(() -> assertThat(waybill.run("status").out())
                            .contains("3 messages for call:shop; at the head is message 1, poison1", "waybill park 1"));
            assertThat(waybill.run("park", "1").out()).contains("poison1  parked", "answered 500");
            assertThat(Api.admin(bus).post("messages/2/park", "{}").get("state").asText())
                    .isEqualTo("parked");
            bus.drain();
            assertThat(taken).containsExactly("sound");
            assertThat(Api.admin(bus).send("POST", "messages/3/park", "{}").status())
                    .isEqualTo(409);
            assertThat(waybill.run("discard", "1").exit()).isZero();
            assertThat(waybill.run("audit").out()).contains("The audit agrees");
        } finally {
            partner.stop(0);
        }
    }
}
