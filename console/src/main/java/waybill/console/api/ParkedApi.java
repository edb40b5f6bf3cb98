package waybill.console.api;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.Parking;
import waybill.delivery.internal.CauseGroup;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.ParkedGroups;

/** Parked messages by cause, and acting on many at once. */
public final class ParkedApi {
    /** Either ids or the key of a group. */
    public record Selection(
            @Nullable List<Long> ids,
            @Nullable String group,
            @Nullable String reason) {}

    /** @param states how many of the messages are now in each state */
    public record Result(Map<MessageState, Long> states, List<String> refusals) {}

    private final Services bus;
    private final ParkedGroups groups;

    public ParkedApi(Services bus) {
        this.bus = bus;
        this.groups = new ParkedGroups(bus.database());
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /parked",
                        Role.VIEWER,
                        "Parked messages, grouped by cause",
                        new Operation.ListOf(CauseGroup.class),
                        call -> groups.allWithKinds()),
                Operation.of(
                                "GET /parked/{group}",
                                Role.VIEWER,
                                "The messages of a group, newest first",
                                MessagesApi.Page.class,
                                this::members)
                        .with("before", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"),
                Operation.of(
                                "POST /parked/retry",
                                Role.OPERATOR,
                                "Retry a selection or a group",
                                Result.class,
                                this::retry)
                        .taking(Selection.class),
                Operation.of(
                                "POST /parked/discard",
                                Role.OPERATOR,
                                "Discard a selection or a group",
                                Result.class,
                                this::discard)
                        .taking(Selection.class));
    }

    private MessagesApi.Page members(Call call) {
        long before = call.number("before", 1, Long.MAX_VALUE).orElse(Long.MAX_VALUE);
        List<Long> ids = groups.members(call.path("group")).stream()
                .filter(id -> id < before)
                .sorted(Comparator.reverseOrder())
                .toList();
        List<Long> page = ids.subList(0, Math.min(ids.size(), call.limit()));
        return new MessagesApi.Page(
                page.stream().flatMap(id -> bus.messages().find(id).stream()).toList(),
                page.size() < ids.size() ? page.get(page.size() - 1) : null);
    }

    private Result retry(Call call) throws IOException {
        Parking.Retried retried = bus.parking()
                .retry(
                        idsOf(call.json(Selection.class)),
                        new Parking.Retry(call.user().name(), null, false));
        Map<MessageState, Long> states = new EnumMap<>(MessageState.class);
        retried.ids()
                .forEach(id ->
                        bus.messages().find(id).ifPresent(message -> states.merge(message.state(), 1L, Long::sum)));
        return new Result(states, retried.refusals());
    }

    private Result discard(Call call) throws IOException {
        Selection selection = call.json(Selection.class);
        List<Long> ids = idsOf(selection);
        Parking.discard(
                bus.database(), ids, bus.event(call, "discarded", MessagesApi.reasonOrNone(selection.reason())));
        return new Result(Map.of(MessageState.DISCARDED, (long) ids.size()), List.of());
    }

    private List<Long> idsOf(Selection selection) {
        List<Long> ids = selection.ids();
        String group = selection.group();
        if (ids != null && group == null && !ids.contains(null)) {
            return ids.stream().distinct().toList();
        }
        if (ids == null && group != null) {
            return groups.members(group);
        }
        throw Problem.badRequest("Give either ids or a group.");
    }
}
