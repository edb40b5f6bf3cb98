package waybill.app.commands;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.delivery.record.Event;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Story;
import waybill.delivery.record.Trace;
import waybill.formats.Sizes;

/** A message's story in words. */
final class StoryText {
    private static final int CHILDREN_LISTED = 20;

    private final List<List<String>> lines = new ArrayList<>();

    private StoryText() {}

    /** One line: why it stopped, or where it went. */
    static String summary(Story story) {
        if (story.message().reason() != null) {
            return story.message().reason();
        }
        Trace trace = story.trace();
        List<String> places = new ArrayList<>();
        trace.sends().keySet().forEach(target -> places.add(targetName(target)));
        trace.tables().forEach(table -> places.add(rows(table) + " in " + table.table()));
        if (trace.file() != null) {
            places.add((trace.file().repeated() > 0 ? trace.file().repeated() + " repeated, " : "")
                    + trace.file().filtered() + " filtered, " + trace.file().rejected() + " rejected");
        } else if (trace.parts() > 0) {
            places.add("split into " + Terminal.count(trace.parts(), "message"));
        }
        return String.join(", ", places);
    }

    /** A label and a text for each line. */
    static List<List<String>> lines(Story story) {
        StoryText text = new StoryText();
        text.heading(story.message(), story.trace());
        text.origin(story.message(), story.trace().origin());
        text.routing(story);
        text.aftermath(story);
        return text.lines;
    }

    private void heading(MessageRecord message, Trace trace) {
        add("message", message.id() + ", " + message.name());
        add("state", message.state().label());
        add("reason", message.reason());
        add("step", trace.failedStep());
        add("route", message.route() + (trace.version() == null ? "" : ", version " + trace.version()));
        add("parent", message.parentId() == null ? null : "message " + message.parentId());
    }

    private void origin(MessageRecord message, Origin origin) {
        add("received", Terminal.time(message.receivedAt()) + " from " + origin.source());
        add(
                "checksum",
                origin.checksum() == null ? null : "sha256 " + origin.checksum() + ", " + Sizes.show(origin.size()));
        add("archived", origin.archived() == null ? null : "archive/" + origin.archived());
        Secrets.maskHeaders(origin.headers())
                .forEach((name, value) -> add("header", name.startsWith("Waybill") ? null : name + "=" + value));
    }

    private void routing(Story story) {
        Trace trace = story.trace();
        trace.keys().forEach((name, values) -> add("key", name + " = " + String.join(", ", values)));
        trace.notes().forEach(note -> add("note", note));
        trace.rules().forEach(rule -> add("rule", result(rule)));
        Trace.TableFile file = trace.file();
        if (file != null) {
            long replaced = trace.tables().stream()
                    .mapToLong(table -> requireNonNullElse(table.replaced(), 0L))
                    .sum();
            add("rows", account(file) + (replaced == 0 ? "" : "; " + replaced + " replaced another"));
            add("sums", file.sums().isEmpty() ? null : sums(file.sums()));
        }
        trace.sends().forEach((target, count) -> {
            long unsent = story.unsent().getOrDefault(target, 0L);
            add(
                    "target",
                    targetName(target) + ": " + Terminal.count(count, "message")
                            + (unsent > 0 ? ", " + unsent + " still in the outbox" : ""));
        });
        for (Trace.TableTotals table : trace.tables()) {
            add("target", "table " + table.table() + ": " + totals(table));
        }
        add("loading", story.unloadedChunks() == 0 ? null : Terminal.count(story.unloadedChunks(), "chunk") + " to go");
    }

    private void aftermath(Story story) {
        MessageRecord message = story.message();
        for (Event event : story.events()) {
            add(
                    "event",
                    Terminal.time(event.at()) + " " + event.action() + " by " + event.actor()
                            + (event.detail().isEmpty() ? "" : ": " + event.detail()));
        }
        if (message.finishedAt() != null) {
            add(
                    "finished",
                    Terminal.time(message.finishedAt()) + ", after " + Terminal.count(message.attempts(), "attempt"));
        }
        if (!story.children().isEmpty()) {
            add("children", Terminal.states(story.childCounts()));
            List<MessageRecord> listed = story.children()
                    .subList(0, Math.min(CHILDREN_LISTED, story.children().size()));
            for (int i = listed.size() - 1; i >= 0; i--) {
                MessageRecord child = listed.get(i);
                add(
                        "child",
                        child.id() + ", " + child.name() + ": " + child.state().label()
                                + (child.reason() == null ? "" : ": " + child.reason()));
            }
            add(
                    "",
                    listed.size() < story.children().size()
                            ? "These are the last; messages --parent " + message.id() + " lists the others."
                            : null);
        }
    }

    static String result(Trace.Rule rule) {
        return rule.rule() + "  ->  "
                + (rule.matched() + rule.unmatched() == 1
                        ? Boolean.toString(rule.matched() == 1)
                        : "true " + rule.matched() + " times, false " + rule.unmatched());
    }

    static String account(Trace.TableFile file) {
        return file.read() + " read = " + file.written() + " written + "
                + (file.repeated() > 0 ? file.repeated() + " repeated + " : "") + file.filtered() + " filtered + "
                + file.rejected() + " rejected" + (file.skipped() > 0 ? "; " + file.skipped() + " skipped" : "");
    }

    static String targetName(String target) {
        return target.replaceFirst("^(queue|folder):", "$1 ");
    }

    static String totals(Trace.TableTotals table) {
        return rows(table) + (table.sums().isEmpty() ? "" : ", " + sums(table.sums()));
    }

    private static String rows(Trace.TableTotals table) {
        long replaced = requireNonNullElse(table.replaced(), 0L);
        return Terminal.count(table.rows(), "row")
                + (replaced == 0 ? "" : " (" + (table.rows() - replaced) + " new, " + replaced + " replaced another)");
    }

    private static String sums(Map<String, BigDecimal> sums) {
        return sums.entrySet().stream()
                .map(sum -> sum.getKey() + " " + sum.getValue().toPlainString())
                .collect(joining(", "));
    }

    private void add(String label, @Nullable String text) {
        if (text != null) {
            lines.add(List.of(label, text));
        }
    }
}
