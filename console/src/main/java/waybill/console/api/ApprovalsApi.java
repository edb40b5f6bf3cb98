package waybill.console.api;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.Waits;

/** Messages that wait for a person's decision. */
public final class ApprovalsApi {
    /** @param next the {@code after} of the next page; null on the last */
    public record Page(List<Waits.Question> items, @Nullable Long next) {}

    public record Decision(@Nullable String comment) {}

    private final Services bus;

    public ApprovalsApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                                "GET /approvals",
                                Role.VIEWER,
                                "What waits for a decision, oldest first",
                                Page.class,
                                this::list)
                        .with("after", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"),
                Operation.of(
                                "POST /approvals/{id}/approve",
                                Role.APPROVER,
                                "Approve",
                                StoryView.class,
                                call -> decide(call, true))
                        .taking(Decision.class),
                Operation.of(
                                "POST /approvals/{id}/reject",
                                Role.APPROVER,
                                "Reject",
                                StoryView.class,
                                call -> decide(call, false))
                        .taking(Decision.class));
    }

    private Page list(Call call) {
        int limit = call.limit();
        List<Waits.Question> found = Waits.questions(
                bus.database(), call.number("after", 0, Long.MAX_VALUE).orElse(0L), limit + 1);
        return found.size() > limit
                ? new Page(found.subList(0, limit), found.get(limit - 1).id())
                : new Page(found, null);
    }

    private StoryView decide(Call call, boolean approved) throws IOException {
        String comment =
                requireNonNullElse(call.json(Decision.class).comment(), "").strip();
        if (comment.length() > 2_000) {
            throw Problem.badRequest("A comment may have 2,000 characters.");
        }
        if (!Waits.decide(
                bus.database(), call.id(), approved, bus.event(call, approved ? "approved" : "rejected", comment))) {
            throw new Problem(
                    409,
                    "Message " + call.id()
                            + " is not waiting for a decision. Someone may have been quicker, or its deadline has passed.");
        }
        return StoryView.of(bus.messages().story(call.id()).orElseThrow());
    }
}
