package waybill.routes.judging;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.DryRun;
import waybill.delivery.Router;
import waybill.delivery.StoredBodies;
import waybill.delivery.audit.Audit;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.routes.RouteSet;

/** Runs recorded messages through changed routes, and reports what would differ. Nothing is delivered or written. */
public final class WhatIf {
    private static final int PAGE = 500;
    private static final int MOST_LISTED = 1_000;

    /** @param id of the message that came in; for a part of it, the name says which */
    public record Example(long id, String name, String before, String after) {}

    /** @param change completes "37 would ..." */
    public record Difference(String route, String change, long count, List<Example> messages) {}

    /**
     * @param compared how many messages of each route were run; a batch counts as its parts
     * @param unavailable messages whose bytes are no longer in the archive
     */
    public record Report(
            List<String> summary, Map<String, Long> compared, List<Difference> differences, long unavailable) {}

    private record Recorded(MessageRecord message, Trace trace) {}

    private final Database database;
    private final StoredBodies bodies;
    private final @Nullable RouteSet before;
    private final RouteSet after;
    private final Map<String, Long> compared = new TreeMap<>();
    private final Map<List<String>, Difference> differences = new HashMap<>();
    private long unavailable;

    /** @param before the routes to compare with; null to compare with what is on record */
    public WhatIf(Database database, StoredBodies bodies, @Nullable RouteSet before, RouteSet after) {
        this.database = database;
        this.bodies = bodies;
        this.before = before;
        this.after = after;
    }

    /** Runs the newest messages of a period, up to a limit. */
    public Report run(Audit.Period period, @Nullable String route, long limit) {
        long below = Long.MAX_VALUE;
        long left = limit;
        while (left > 0) {
            List<Recorded> page = page(period, route, below, Math.min(left, PAGE));
            page.forEach(this::compare);
            left = page.isEmpty() ? 0 : left - page.size();
            below = page.isEmpty() ? 0 : page.get(page.size() - 1).message().id();
        }
        List<Difference> found = differences.values().stream()
                .sorted(Comparator.comparingLong(Difference::count).reversed().thenComparing(Difference::change))
                .toList();
        return new Report(
                compared.entrySet().stream()
                        .map(count -> sentence(count.getKey(), count.getValue(), found))
                        .toList(),
                compared,
                found,
                unavailable);
    }

    private List<Recorded> page(Audit.Period period, @Nullable String route, long below, long size) {
        return database.snapshot(sql -> {
            List<Recorded> page = new ArrayList<>();
            for (long id : sql.list(
                    "select id from waybill_message where id < ? and parent_id is null and received_at >= ? and received_at < ? and route = coalesce(?, route) order by id desc limit "
                            + size,
                    row -> row.getLong(1),
                    below,
                    period.start(),
                    period.end(),
                    route)) {
                page.add(new Recorded(Messages.find(sql, id).orElseThrow(), Messages.trace(sql, id)));
            }
            return page;
        });
    }

    private void compare(Recorded recorded) {
        MessageRecord message = recorded.message();
        Origin origin = recorded.trace().origin();
        boolean scheduled = after.entrance(message.route())
                .filter(route -> route.source().isScheduled())
                .isPresent();
        // A file that its source refused never reached a route, and a scheduled run depends on its day.
        if (recorded.trace().version() == null || scheduled) {
            return;
        }
        Body body = (message.attempts() > 1 ? bodies.corrected(message.id()) : Optional.<Body>empty())
                .or(() -> bodies.original(message.id(), origin))
                .orElse(null);
        if (body == null) {
            unavailable++;
            return;
        }
        // The record tells of all that a message did after its waits, and a dry run ends at the first.
        if (before == null && recorded.trace().leg() != null) {
            return;
        }
        Map<String, Fate> was = before == null ? recordedFates(recorded) : fates(before, message, origin, body);
        Map<String, Fate> would = fates(after, message, origin, body);
        Fate whole = requireNonNull(would.get(message.name()));
        Set<String> names = new LinkedHashSet<>(was.keySet());
        names.addAll(would.keySet());
        boolean partsMatter =
                whole.state() == requireNonNull(was.get(message.name())).state();
        for (String name : partsMatter ? names : Set.of(message.name())) {
            judge(message, name, was.get(name), would.get(name));
        }
        compared.merge(
                message.route(),
                Math.max(
                        1,
                        names.stream()
                                .filter(name -> name.startsWith(message.name() + "#"))
                                .count()),
                Long::sum);
    }

    private void judge(MessageRecord message, String name, @Nullable Fate was, @Nullable Fate would) {
        Optional<String> change;
        if (was != null && would != null) {
            change = was.changeTo(would);
        } else if (would != null) {
            change = Optional.of(would.state() == MessageState.PARKED ? "be parked" : "be a message of their own");
        } else {
            change = Optional.of(
                    was != null && was.state() == MessageState.PARKED
                            ? "no longer be parked"
                            : "no longer be a message of their own");
        }
        change.ifPresent(words -> {
            Difference known = differences.getOrDefault(
                    List.of(message.route(), words), new Difference(message.route(), words, 0, new ArrayList<>()));
            if (known.messages().size() < MOST_LISTED) {
                known.messages()
                        .add(new Example(
                                message.id(),
                                name,
                                was == null ? "" : was.describe(),
                                would == null ? "" : would.describe()));
            }
            differences.put(
                    List.of(message.route(), words),
                    new Difference(known.route(), words, known.count() + 1, known.messages()));
        });
    }

    /** By name: the message's own, and those of its parts. */
    private static Map<String, Fate> fates(RouteSet routes, MessageRecord message, Origin origin, Body body) {
        Router gone = handling -> handling.park("The route " + message.route() + " is gone.", null);
        Map<String, Fate> parts = new LinkedHashMap<>();
        DryRun.Result whole = DryRun.of(
                routes.router(message.route()).orElse(gone),
                message.id(),
                message.name(),
                origin,
                body,
                part -> parts.put(part.name(), Fate.of(part)));
        if (whole.state() == MessageState.PARKED) {
            parts.clear();
        }
        parts.put(message.name(), Fate.of(whole));
        return parts;
    }

    private Map<String, Fate> recordedFates(Recorded whole) {
        Map<String, Fate> fates = new LinkedHashMap<>();
        fates.put(whole.message().name(), Fate.recorded(whole.message(), whole.trace()));
        if (whole.trace().parts() > 0) {
            for (MessageRecord part : new Messages(database)
                    .list(MessageQuery.childrenOf(whole.message().id(), Integer.MAX_VALUE))) {
                Trace trace = database.read(sql -> Messages.trace(sql, part.id()));
                // A part that was retried had been parked, which is what its file does to it.
                Fate first = part.attempts() > 1
                        ? new Fate(MessageState.PARKED, "parked, and retried since", Map.of(), Map.of(), null)
                        : Fate.recorded(part, trace);
                if (trace.origin().entry() != null) {
                    fates.put(part.name(), first);
                }
                if (trace.parts() > 0) {
                    fates.putAll(recordedFates(new Recorded(part, trace)));
                }
            }
        }
        return fates;
    }

    private static String sentence(String route, long count, List<Difference> all) {
        List<String> changes = all.stream()
                .filter(found -> found.route().equals(route))
                .map(found -> String.format(Locale.ROOT, "%,d would %s", found.count(), found.change()))
                .toList();
        String last = changes.isEmpty() ? "none would change" : changes.get(changes.size() - 1);
        String list =
                changes.size() > 1 ? String.join(", ", changes.subList(0, changes.size() - 1)) + " and " + last : last;
        return String.format(Locale.ROOT, "Of %,d message%s in %s, %s.", count, count == 1 ? "" : "s", route, list);
    }
}
