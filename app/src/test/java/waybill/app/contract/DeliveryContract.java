package waybill.app.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;
import waybill.delivery.work.OutageException;

/** What every source and every target promises: each message arrives once, wherever the path breaks. */
public final class DeliveryContract {
    private static final LoggerContext LOGS = (LoggerContext) LoggerFactory.getILoggerFactory();
    static final Duration POLL = Duration.ofMillis(10);

    private DeliveryContract() {}

    public static void check(ContractSource source, ContractTarget target, Path home) throws Exception {
        check(source, target, new InProcess(home));
    }

    public static void check(ContractSource source, ContractTarget target, InProcess waybill) throws Exception {
        writeRoute(waybill, source, target);
        List<String> sent = new ArrayList<>();
        List<String> arrived = new ArrayList<>();
        try (Bus bus = waybill.start()) {
            for (Boundary boundary : target.boundaries()) {
                // A target whose reader has taken the message must still know it when it is sent again.
                AtomicBoolean failed = failOnceAt(
                        boundary, source.passesBefore(boundary), () -> arrived.addAll(target.take(waybill, bus)));
                sent.add("<m>" + boundary + "</m>");
                source.offer(waybill, bus, sent.get(sent.size() - 1));
                awaitFinished(waybill, sent.size());
                await().atMost(Waybill.PATIENCE).pollInterval(POLL).untilTrue(failed);
            }

            source.offer(waybill, bus, "<m>bad</m>");
            awaitFinished(waybill, sent.size() + 1);
            arrived.addAll(target.take(waybill, bus));
            assertThat(arrived).containsExactlyElementsOf(sent);
            assertThat(waybill.sql("select state, count(*) from waybill_message group by 1 order by 1"))
                    .containsExactly("delivered|" + sent.size(), "parked|1");

            waybill.write(
                    "config/routes/contract.yaml",
                    Files.readString(waybill.home.resolve("config/routes/contract.yaml"))
                            .replace("'bad'", "'worse'"));
            assertThat(waybill.run("retry", "--all").exit()).isZero();
            assertThat(target.take(waybill, bus)).containsExactly("<m>bad</m>");
        } finally {
            LOGS.resetTurboFilterList();
        }
    }

    private static void awaitFinished(InProcess waybill, int count) {
        await().atMost(Waybill.PATIENCE)
                .pollInterval(POLL)
                .until(() -> waybill.sql("select id from waybill_message where state not in ('pending', 'waiting')")
                                .size()
                        >= count);
    }

    private static void writeRoute(InProcess waybill, ContractSource source, ContractTarget target) throws Exception {
        source.configure(waybill);
        target.configure(waybill);
        waybill.write("config/routes/contract.yaml", """
                - route:
                    id: contract
                    from:
                      uri: %s
                      steps:
                        - to: %s
                        - validate: {xpath: "/m != 'bad'"}
                """.formatted(source.uri(), target.uri()));
    }

    private static AtomicBoolean failOnceAt(Boundary boundary, int passes, Callable<?> first) {
        AtomicInteger passesLeft = new AtomicInteger(passes);
        AtomicBoolean failed = new AtomicBoolean();
        LOGS.resetTurboFilterList();
        LOGS.addTurboFilter(new TurboFilter() {
            @Override
            public FilterReply decide(
                    Marker marker, Logger logger, Level level, String format, Object[] values, Throwable cause) {
                if (values != null
                        && values.length == 1
                        && values[0] == boundary
                        && passesLeft.getAndDecrement() <= 0
                        && !failed.getAndSet(true)) {
                    try {
                        first.call();
                    } catch (Exception e) {
                        throw new AssertionError(e);
                    }
                    throw new OutageException("The test broke the path at " + boundary + ".");
                }
                return FilterReply.NEUTRAL;
            }
        });
        return failed;
    }
}
