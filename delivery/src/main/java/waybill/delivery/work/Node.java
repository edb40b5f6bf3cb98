package waybill.delivery.work;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** This process, among those that share its database and its broker. */
public interface Node {
    /** The length of the id of a node that is not alone. */
    int ID_LENGTH = 36;

    Node ALONE = new Node() {
        @Override
        public String id() {
            return "";
        }

        @Override
        public Claim claim(String scope) {
            return Claim.UNCONTESTED;
        }

        @Override
        public List<Member> members() {
            return List.of();
        }
    };

    /**
     * What a node tells the others.
     *
     * @param handled the messages since it started
     */
    record Report(String name, @Nullable String console, long handled, long parked, List<Trouble> troubles) {
        public Report {
            troubles = requireNonNullElse(troubles, List.of());
        }
    }

    /** A {@link Health.Trouble} as the table of nodes stores it, with {@code since} in milliseconds since 1970. */
    record Trouble(String part, String cause, long since, boolean blocking) {}

    /** @param silentSeconds since it last showed that it lives */
    record Member(String id, Report report, long silentSeconds) {}

    /** Empty for one that is alone. Scratch files and staged loads start with it, so that a dead node's can be removed. */
    String id();

    /** @param scope names the work; one worker of each node uses it */
    Claim claim(String scope);

    /** All nodes, this one too, as they were a moment ago. Empty for one that is alone. */
    List<Member> members();

    default boolean isShared() {
        return !id().isEmpty();
    }

    /** Differs when a node has come or gone. */
    default List<String> memberIds() {
        return members().stream().map(Member::id).toList();
    }
}
