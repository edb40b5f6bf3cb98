package waybill.console.internal.stuck;

import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.internal.groups.OpenGroup;
import waybill.delivery.internal.outbox.Line;
import waybill.delivery.internal.waits.OpenWait;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;

/** Pending and waiting messages, by what they wait for. */
public final class StuckApi {
    /** @param next the {@code after} of the next page; null on the last */
    public record WaitingPage(
            List<MessageRecord> items, @Nullable Long next) {}

    private final Services bus;

    public StuckApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /stuck",
                        Role.VIEWER,
                        "The lines of targets, waits, loads and groups, oldest first",
                        Stuck.class,
                        call -> Stuck.of(bus)),
                Operation.of(
                                "GET /stuck/messages",
                                Role.VIEWER,
                                "The messages of one line, wait or group, oldest first",
                                WaitingPage.class,
                                this::messages)
                        .with("target", "The target of a line")
                        .with("wait", "The name of a wait")
                        .with("kind", "The kind of that wait; by default reply")
                        .with("step", "The step of a group")
                        .with("key", "The key of that group")
                        .with("result", "The result of that group, if it is complete")
                        .with("after", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"));
    }

    private WaitingPage messages(Call call) {
        if (Stream.of("target", "wait", "step")
                        .filter(name -> call.query(name).isPresent())
                        .count()
                != 1) {
            throw Problem.badRequest("Give one of target, wait and step.");
        }
        int limit = call.limit();
        long after = call.number("after", 0, Long.MAX_VALUE).orElse(0L);
        long result = call.number("result", 1, Long.MAX_VALUE).orElse(0L);
        String target = call.query("target").orElse(null);
        if (target != null) {
            SortedMap<Long, Long> line = bus.database().read(sql -> Line.messages(sql, target, after, limit + 1));
            return pageOf(List.copyOf(line.values()), List.copyOf(line.keySet()), limit);
        }
        List<Long> ids = bus.database()
                .read(sql -> call.query("wait").isPresent()
                        ? OpenWait.messages(
                                sql,
                                call.query("wait").get(),
                                call.query("kind").orElse("reply"),
                                after,
                                limit + 1)
                        : OpenGroup.messages(
                                sql,
                                call.query("step").orElseThrow(),
                                call.query("key").orElse(""),
                                result,
                                after,
                                limit + 1));
        return pageOf(ids, ids, limit);
    }

    /** @param places what {@code after} calls each of the ids */
    private WaitingPage pageOf(List<Long> ids, List<Long> places, int limit) {
        Messages messages = new Messages(bus.database());
        return new WaitingPage(
                ids.stream()
                        .limit(limit)
                        .distinct()
                        .flatMap(id -> messages.find(id).stream())
                        .toList(),
                ids.size() > limit ? places.get(limit - 1) : null);
    }
}
