package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

class EmptyTicksTest {
    private static final String LONG_AGO = "2000-01-01T00:00:00Z";

    @Test
    void aTickIsKeptOnlyIfSomethingCameOfItOrSomeoneLooksForIt(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        waybill.write("config/routes/ticks.yaml", """
                - route: {id: idle, from: {uri: "schedule:idle?cron=0+0+1+1+*", steps: [log: nothing]}}
                - route: {id: watched, from: {uri: "schedule:watched?cron=0+0+1+1+*&expectEvery=2h", steps: [log: nothing]}}
                - route: {id: failing, from: {uri: "schedule:failing?cron=0+0+1+1+*", steps: [to: "park:no"]}}
                - route: {id: busy, from: {uri: "schedule:busy?cron=0+0+1+1+*", steps: [to: "folder:out"]}}
                """);
        waybill.drain();

        // The second round is a crash between a tick's commit and its mark.
        for (int round = 0; round < 2; round++) {
            waybill.sql("update waybill_mark set value = '" + LONG_AGO + "' where name like 'schedule %'");
            waybill.drain();
            assertThat(waybill.sql("select route, state from waybill_message"))
                    .containsExactlyInAnyOrder("watched|filtered", "failing|parked", "busy|delivered");
            assertThat(waybill.sql("select value from waybill_mark where name like 'schedule %'"))
                    .hasSize(4)
                    .doesNotContain(LONG_AGO);
        }

        assertThat(waybill.run("trigger", "idle").out()).contains("filtered");
    }
}
