package waybill.console.api;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.console.internal.history.MessageCsv;
import waybill.console.internal.history.Span;
import waybill.console.internal.history.ThroughputReport;
import waybill.delivery.audit.Audit;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.internal.KeyedMessage;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;

/** Looking back: the list of messages, and the throughput. */
final class HistoryApi {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryApi.class);

    /** @param next the {@code before} of the next page; null on the last */
    public record Page(List<KeyedMessage> items, @Nullable Long next) {}

    private final Services bus;

    HistoryApi(Services bus) {
        this.bus = bus;
    }

    List<Operation> operations() {
        return List.of(
                filtered(Operation.of(
                                "GET /messages", Role.VIEWER, "List messages, newest first", Page.class, this::list))
                        .with("before", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"),
                filtered(Operation.of(
                        "GET /messages.csv",
                        Role.VIEWER,
                        "All the messages that match, newest first, as CSV",
                        byte[].class,
                        this::export)),
                Operation.of(
                                "GET /throughput",
                                Role.VIEWER,
                                "Messages handled and parked, over time and by route",
                                ThroughputReport.class,
                                this::throughput)
                        .with("span", "minutes (the last ten), day (by hour; the default), week or month (by day)")
                        .with("route", "Only this route's")
                        .with("zone", Periods.ZONE));
    }

    private static Operation filtered(Operation operation) {
        return Periods.declaredOn(operation
                .with("state", "Only those in this state")
                .with("route", "Only this route's")
                .with("search", "Text in the name, a key or the reason")
                .with("parent", "Only this message's children"));
    }

    private Page list(Call call) {
        int limit = call.limit();
        Long before = call.number("before", 1, Long.MAX_VALUE).orElse(null);
        List<KeyedMessage> found =
                KeyedMessage.list(bus.database(), query(call, before, limit + 1), Periods.of(call, now()));
        return found.size() > limit
                ? new Page(found.subList(0, limit), found.get(limit - 1).id())
                : new Page(found, null);
    }

    private @Nullable Object export(Call call) throws IOException {
        MessageQuery query = query(call, null, Integer.MAX_VALUE);
        Audit.Period period = Periods.of(call, now());
        HttpServletResponse response = call.http()
                .contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=messages.csv")
                .res();
        try {
            MessageCsv.write(bus.database(), query, period, Periods.zoneOf(call), response.getOutputStream());
        } catch (IOException | RuntimeException e) {
            if (!response.isCommitted()) {
                response.resetBuffer();
                call.http().removeHeader("Content-Disposition");
                throw e;
            }
            LOG.warn("An export of messages broke off: {}", Secrets.mask(Causes.describe(e)));
            // Jetty cuts the connection, so that nobody takes a part of the list for the whole.
            response.sendError(-1);
        }
        return null;
    }

    private ThroughputReport throughput(Call call) {
        String name = call.query("span").orElse("day");
        Span span = Arrays.stream(Span.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Problem.badRequest("span is minutes, day, week or month."));
        return ThroughputReport.of(
                bus.database(),
                span,
                now().atZone(Periods.zoneOf(call)),
                call.query("route").orElse(null));
    }

    private static MessageQuery query(Call call, @Nullable Long before, int limit) {
        MessageState state = call.query("state")
                .map(label -> Arrays.stream(MessageState.values())
                        .filter(known -> known.label().equals(label))
                        .findFirst()
                        .orElseThrow(() -> Problem.badRequest(BadInputException.quote(label) + " is not a state.")))
                .orElse(null);
        return new MessageQuery(
                state,
                call.query("route").orElse(null),
                call.query("search").orElse(null),
                call.number("parent", 1, Long.MAX_VALUE).orElse(null),
                before,
                limit);
    }

    private Instant now() {
        return bus.surroundings().clock().instant();
    }
}
