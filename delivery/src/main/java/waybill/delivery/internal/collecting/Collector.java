package waybill.delivery.internal.collecting;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import waybill.delivery.internal.effects.Member;
import waybill.delivery.internal.groups.MemberStore;
import waybill.delivery.internal.pipeline.BatchRunner;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

/** Keeps a {@link Holder} for each step that has open members, and delivers their outputs. */
public final class Collector implements AutoCloseable {
    private static final int BATCH = 200;

    /** A bus that drains waits for a group that completes within this time. */
    private static final Duration WORTH_A_WAIT = Duration.ofSeconds(10);

    private static final String ORPHANS = "groups";

    private record OpenStep(String name, Holder.Step step, long newest) {}

    private static final class Running {
        final Holder.Step step;
        final Holder holder;
        final List<Long> signals = new ArrayList<>();
        long fedUpTo;

        /** How many members it has that are still open. */
        long held;

        Running(Holder.Step step) {
            this.step = step;
            this.holder = step.holders().get();
        }
    }

    private final BatchRunner runner;
    private final Database database;
    private final Health health;
    private final Function<String, Optional<Holder.Step>> steps;
    private final Supplier<Set<String>> stoppedRoutes;
    private final Map<String, Running> running = new HashMap<>();

    public Collector(
            BatchRunner runner,
            Health health,
            Function<String, Optional<Holder.Step>> steps,
            Supplier<Set<String>> stoppedRoutes) {
        this.runner = runner;
        this.database = runner.database();
        this.health = health;
        this.steps = steps;
        this.stoppedRoutes = stoppedRoutes;
    }

    /** Whether something is left to do now, or very soon. */
    public synchronized boolean hasDue() {
        Instant soon = runner.clock().instant().plus(WORTH_A_WAIT);
        return !database.read(MemberStore::finishedOutputs).isEmpty()
                || stepsAtWork().stream().anyMatch(open -> {
                    Running at = running.get(open.name());
                    return at == null
                            || at.fedUpTo < open.newest()
                            || !at.signals.isEmpty()
                            || at.holder.isDueBy(soon)
                            || !at.holder.outputs().isEmpty();
                });
    }

    /** Returns whether there was anything to do. A step that fails holds up no other. */
    public synchronized boolean collectOnce() {
        // Read first, so that no deadline passes a member that has joined since.
        Instant now = runner.clock().instant();
        boolean worked = settle();
        OutageException outage = null;
        for (OpenStep open : stepsAtWork()) {
            try {
                worked |= collect(open, now);
            } catch (OutageException e) {
                outage = e;
            }
        }
        if (outage != null) {
            throw outage;
        }
        return worked;
    }

    /** Delivers what the steps complete at a stop. All else stays in the record. */
    @Override
    public synchronized void close() {
        try {
            for (Map.Entry<String, Running> each : Map.copyOf(running).entrySet()) {
                do {
                    deliverAll(each.getKey(), each.getValue());
                } while (feed(each.getKey(), each.getValue()));
                each.getValue().holder.finish();
                deliverAll(each.getKey(), each.getValue());
            }
        } catch (OutputTask.StaleException | OutageException leftInTheRecord) {
            // The next start takes them up.
        } finally {
            List.copyOf(running.keySet()).forEach(this::forget);
        }
    }

    /** Those that have open members, and whose routes run. The status names any that no route has. */
    private List<OpenStep> stepsAtWork() {
        List<OpenStep> open = new ArrayList<>();
        List<String> orphans = new ArrayList<>();
        database.read(MemberStore::newestBySteps)
                .forEach((name, newest) -> steps.apply(name)
                        .ifPresentOrElse(step -> open.add(new OpenStep(name, step, newest)), () -> orphans.add(name)));
        report(orphans);
        open.removeIf(each -> stoppedRoutes.get().contains(each.step().route()));
        return open;
    }

    private boolean settle() {
        List<Long> finished = database.read(MemberStore::finishedOutputs);
        if (!finished.isEmpty()) {
            count(database.write(sql -> {
                List<MemberStore.Ended> ended = new ArrayList<>();
                for (long output : MemberStore.finishedOutputs(sql)) {
                    ended.addAll(MemberStore.settle(sql, output, runner.clock().instant()));
                }
                return ended;
            }));
        }
        return !finished.isEmpty();
    }

    private boolean collect(OpenStep open, Instant now) {
        String name = open.name();
        Holder.Step step = open.step();
        Running before = running.get(name);
        if (before != null && !before.step.equals(step)) {
            forget(name);
        }
        Running at = running.computeIfAbsent(name, unused -> new Running(step));
        try {
            boolean worked = deliverAll(name, at);
            if (at.fedUpTo < open.newest()) {
                worked |= feed(name, at);
            } else {
                at.holder.advanceTo(now);
            }
            return deliverAll(name, at) || worked;
        } catch (OutputTask.StaleException e) {
            forget(name);
            return true;
        }
    }

    private boolean feed(String name, Running at) {
        if (database.read(sql -> MemberStore.countUpTo(sql, name, at.fedUpTo)) != at.held) {
            throw new OutputTask.StaleException();
        }
        List<Member> members = database.read(sql -> MemberStore.after(sql, name, at.fedUpTo));
        at.held += members.size();
        for (Member member : members) {
            at.holder.advanceTo(member.joinedAt());
            if (!at.holder.add(member)) {
                at.signals.add(member.id());
            }
            at.fedUpTo = member.id();
        }
        return !members.isEmpty();
    }

    /** A signal goes only after what it has completed, so that a crash in between repeats it. */
    private boolean deliverAll(String name, Running at) {
        Queue<Holder.Output> outputs = at.holder.outputs();
        boolean any = !outputs.isEmpty();
        while (!outputs.isEmpty()) {
            runner.routeAndCommit(outputs.stream()
                    .limit(BATCH)
                    .map(output -> new OutputTask(
                            runner,
                            name,
                            at.step,
                            output,
                            () -> at.held -= outputs.remove().members().size()))
                    .toList());
        }
        if (!at.signals.isEmpty()) {
            count(database.write(
                    sql -> MemberStore.release(sql, at.signals, runner.clock().instant())));
            at.held -= at.signals.size();
            at.signals.clear();
        }
        return any;
    }

    private void count(List<MemberStore.Ended> messages) {
        messages.forEach(message -> runner.tally().stoppedWaiting(message.route(), message.state()));
    }

    private void forget(String name) {
        requireNonNull(running.remove(name)).holder.close();
    }

    private void report(List<String> orphans) {
        if (orphans.isEmpty()) {
            health.clear(ORPHANS);
        } else {
            health.notice(
                    ORPHANS,
                    "Messages wait in " + String.join(" and ", orphans)
                            + ", and no route has such a step. Put it back, with that name as its id, or discard them.");
        }
    }
}
