package waybill.console.api;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Troubles;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;

/**
 * A node as people see it.
 *
 * @param self whether it is the one that answers
 * @param handled the messages since it started
 */
public record NodeState(
        String name,
        boolean self,
        @Nullable String console,
        boolean silent,
        long handled,
        List<Health.Trouble> troubles) {
    /** A node shows that it lives every second. */
    private static final int SILENT_AFTER_SECONDS = 3;

    public static List<NodeState> of(List<Node.Member> members, String ownId) {
        return members.stream()
                .map(member -> new NodeState(
                        member.report().name(),
                        member.id().equals(ownId),
                        member.report().console(),
                        member.silentSeconds() >= SILENT_AFTER_SECONDS,
                        member.report().handled(),
                        member.report().troubles().stream()
                                .map(Troubles::fromStored)
                                .toList()))
                .sorted(Comparator.comparing(NodeState::name))
                .toList();
    }

    static List<NodeState> all(Node node) {
        return of(node.members(), node.id());
    }

    static List<Node.Member> othersOf(Node node) {
        return node.members().stream()
                .filter(member -> !member.id().equals(node.id()))
                .toList();
    }

    /** Without those that this node has too. */
    static List<Health.Trouble> troublesOfOthers(Node node, List<Health.Trouble> own, Instant now) {
        List<Health.Trouble> troubles = new ArrayList<>();
        for (NodeState other : of(othersOf(node), "")) {
            String part = "node " + other.name();
            if (other.silent()) {
                troubles.add(new Health.Trouble(
                        part,
                        "It does not answer. If that lasts, its work is taken over.",
                        now.minusSeconds(SILENT_AFTER_SECONDS),
                        false));
            }
            other.troubles().stream()
                    .filter(trouble ->
                            own.stream().noneMatch(mine -> mine.part().equals(trouble.part())))
                    .forEach(trouble -> troubles.add(new Health.Trouble(
                            part + ", " + trouble.part(), trouble.cause(), trouble.since(), trouble.blocking())));
        }
        return troubles;
    }
}
