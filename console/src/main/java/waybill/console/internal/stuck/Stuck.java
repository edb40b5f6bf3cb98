package waybill.console.internal.stuck;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.console.api.Services;
import waybill.delivery.Relay;
import waybill.delivery.internal.Troubles;
import waybill.delivery.internal.collecting.Holder;
import waybill.delivery.internal.groups.OpenGroup;
import waybill.delivery.internal.outbox.AskedPause;
import waybill.delivery.internal.outbox.Line;
import waybill.delivery.internal.staging.OpenLoad;
import waybill.delivery.internal.waits.OpenWait;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.store.Sql;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;
import waybill.routes.RouteSet;

/**
 * What waits, and for what.
 *
 * @param cut whether a list has more entries than are shown, which are younger
 */
public record Stuck(List<Target> targets, List<OpenWait> waits, List<OpenLoad> loads, List<Group> groups, boolean cut) {
    private static final int MOST = 100;

    /**
     * @param failingSince null unless its sends fail now
     * @param pausedUntil the time of the next try, if the partner has named one. Otherwise it comes within seconds
     */
    public record Target(
            String target,
            long sends,
            MessageRecord head,
            boolean parkable,
            @Nullable String lastError,
            @Nullable Instant failingSince,
            @Nullable Instant pausedUntil) {}

    /**
     * @param state "open"; "complete", while its result is unfinished; "stopped" with its route; or "orphaned", if no route has its step
     * @param completeAtSize null if no fixed number of members completes it
     * @param completeBy unless more members join; null if no fixed time completes it
     */
    public record Group(
            String step,
            String key,
            String state,
            @Nullable Long result,
            long members,
            Instant since,
            @Nullable Integer completeAtSize,
            @Nullable Instant completeBy) {}

    static Stuck of(Services bus) {
        Map<String, Health.Trouble> troubles = troublesOfAllNodes(bus);
        Instant now = bus.surroundings().clock().instant();
        Set<String> stopped = bus.routes().stopped();
        return bus.database().snapshot(sql -> {
            List<Target> targets = new ArrayList<>();
            for (Line line : Line.oldest(sql, MOST + 1)) {
                targets.add(targetOf(sql, line, troubles.get(Relay.laneName(line.target())), now));
            }
            List<OpenWait> waits = OpenWait.oldest(sql, MOST + 1);
            List<OpenLoad> loads = OpenLoad.oldest(sql, MOST + 1);
            List<Group> groups =
                    groupsOf(OpenGroup.oldest(sql, MOST + 1), bus.routes().current(), stopped);
            return new Stuck(
                    first(targets),
                    first(waits),
                    first(loads),
                    first(groups),
                    Stream.of(targets, waits, loads, groups).anyMatch(list -> list.size() > MOST));
        });
    }

    /** By part. Any node may be the one that tries a target. */
    private static Map<String, Health.Trouble> troublesOfAllNodes(Services bus) {
        Node node = bus.database().node();
        Stream<Health.Trouble> ofOthers = node.members().stream()
                .filter(member -> !member.id().equals(node.id()))
                .flatMap(member -> member.report().troubles().stream())
                .map(Troubles::fromStored);
        return Stream.concat(bus.surroundings().health().troubles().stream(), ofOthers)
                .collect(Collectors.toMap(
                        Health.Trouble::part,
                        trouble -> trouble,
                        (one, other) -> other.since().isBefore(one.since()) ? other : one));
    }

    private static Target targetOf(Sql sql, Line line, Health.@Nullable Trouble trouble, Instant now)
            throws SQLException, IOException {
        String error = trouble == null ? line.lastFailure() : trouble.cause();
        return new Target(
                line.target(),
                line.sends(),
                line.head(),
                line.parkable(),
                error == null ? null : Secrets.mask(error),
                trouble == null ? null : trouble.since(),
                AskedPause.endOf(sql, line.target(), now).orElse(null));
    }

    /** @param found the oldest first */
    private static List<Group> groupsOf(List<OpenGroup> found, RouteSet routes, Set<String> stopped) {
        Map<String, Instant> oldestOfStep = new HashMap<>();
        List<Group> groups = new ArrayList<>();
        for (OpenGroup group : found) {
            Holder.Step step = routes.groupStep(group.step()).orElse(null);
            if (group.result() != null || step == null) {
                groups.add(new Group(
                        group.step(),
                        group.key(),
                        group.result() != null ? "complete" : "orphaned",
                        group.result(),
                        group.members(),
                        group.oldest(),
                        null,
                        null));
            } else {
                Holder.Completion rule = step.completion();
                Instant due = rule.dueOf(
                        oldestOfStep.computeIfAbsent(group.step(), unused -> group.oldest()), group.newest());
                groups.add(new Group(
                        group.step(),
                        group.key(),
                        stopped.contains(step.route()) ? "stopped" : "open",
                        null,
                        group.members(),
                        group.oldest(),
                        rule.size() > 0 ? rule.size() : null,
                        due));
            }
        }
        return groups;
    }

    private static <T> List<T> first(List<T> all) {
        return all.subList(0, Math.min(MOST, all.size()));
    }
}
