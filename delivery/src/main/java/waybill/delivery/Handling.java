package waybill.delivery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.effects.ChunkSink;
import waybill.delivery.internal.effects.EffectBuffer;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.effects.KeyClaims;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.effects.Parked;
import waybill.delivery.internal.effects.Placeholders;
import waybill.delivery.internal.effects.Savepoints;
import waybill.delivery.internal.effects.TraceBuilder;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Link;
import waybill.delivery.internal.keys.Verdict;
import waybill.delivery.internal.packed.EntrySource;
import waybill.delivery.internal.repeats.RepeatFinder;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.internal.repeats.RowKey;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;
import waybill.delivery.work.OutageException;

/**
 * One message on its way through a route. Steps add rows and sends here; they happen only if the whole route succeeds
 * and the batch commits.
 */
public final class Handling {

    private final MessageIdentity identity;
    private final Origin origin;
    private final Body body;
    private final ChunkSink sink;
    private final TraceBuilder trace = new TraceBuilder();
    private final EffectBuffer buffer;
    private final Savepoints savepoints;
    private final KeyClaims claims = new KeyClaims();
    private final Placeholders placeholders = new Placeholders();
    private @Nullable String version;
    private @Nullable Parked parked;
    private @Nullable OutageException outage;
    private Effects.@Nullable Pause pause;
    private @Nullable Send answer;
    private boolean onPurpose;
    private boolean finished;
    private boolean trial;
    private long rootId;

    /** Of a row's trial: the message that the row is of. */
    private @Nullable Handling whole;

    private RowChoice rowChoice = RowChoice.BY_EVIDENCE;
    private Map<Table, RepeatFinder> repeatFinders = new ConcurrentHashMap<>();

    /** Of a row's trial: the keys that go on record if it is kept. */
    private final List<Runnable> whenKept = new ArrayList<>();

    @Internal
    public Handling(MessageIdentity identity, Origin origin, Body body, ChunkSink sink) {
        this.identity = identity;
        this.rootId = identity.id();
        this.origin = origin;
        this.body = body;
        this.sink = sink;
        this.buffer = new EffectBuffer(identity, origin, sink);
        this.savepoints = new Savepoints(this, buffer, trace);
    }

    public long id() {
        return identity.id();
    }

    public String name() {
        return identity.name();
    }

    public Origin origin() {
        return origin;
    }

    public Body body() {
        return body;
    }

    /** @param values one for each of the table's columns: String, Long, BigDecimal, LocalDate or null */
    public synchronized void addRow(Table table, @Nullable Object[] values) {
        requireOpen();
        placeholders.requireNoneIn("A row", () -> Arrays.toString(values));
        buffer.effects().add(table, values);
        trace.row(table, values);
        stageIfHeavy();
    }

    /** As {@link #addRow}, for a table whose rows are known again by their keys. */
    @Internal
    public synchronized void addRow(Table table, @Nullable Object[] values, RowKey key) {
        addRow(table, values);
        remember(table, key);
    }

    @Internal
    public ChunkSink sink() {
        return sink;
    }

    /** Puts a key on record with this message's commit. */
    @Internal
    public synchronized void remember(Table table, RowKey key) {
        savepoints.settle();
        repeatsIn(table).ifPresent(finder -> {
            if (trial) {
                whenKept.add(() -> finder.written(key));
            } else {
                finder.written(key);
            }
        });
    }

    /** Makes it a duplicate, rather than filtered, if no step delivers it. */
    @Internal
    public synchronized void skippedAsRepeatOf(long firstId) {
        if (firstId != id()) {
            claims.skipped(Verdict.duplicateOf(firstId));
        }
    }

    /** Empty in a dry run that skips no row. */
    @Internal
    public Optional<RepeatFinder> repeatsIn(Table table) {
        return Optional.ofNullable(sink.rowKeys())
                .map(keys -> repeatFinders.computeIfAbsent(
                        table, unused -> new RepeatFinder(keys, table, id(), rootId, identity.parentId())));
    }

    @Internal
    public RowChoice rowChoice() {
        return rowChoice;
    }

    @Internal
    public void choose(RowChoice choice, boolean whateverItsKeys) {
        rowChoice = choice;
        onPurpose = whateverItsKeys;
    }

    /** Whether a person has asked to deliver it, whatever was delivered before. */
    @Internal
    public boolean isOnPurpose() {
        return onPurpose;
    }

    /**
     * Claims a business key, which the commit checks again. Returns false if the record already makes the message a duplicate,
     * or parks it: the caller then ends the route.
     */
    @Internal
    public synchronized boolean claim(BusinessKey key) {
        if (trial) {
            throw new IllegalStateException(
                    "A row of a table file has no business key: give its table mapping \"repeats\"");
        }
        BusinessKey claimed = onPurpose ? key.deliveredOnPurpose() : key;
        claims.add(claimed);
        savepoints.settle();
        Verdict verdict = watchingForOutage(() -> sink.judge(claimed, id()));
        // The original of a copy may be in this batch, so only the commit can call a copy unknown.
        if (!verdict.letsPass() && verdict.link() != null) {
            claims.stop(verdict, key.name());
        }
        return !claims.isStopped();
    }

    /** The message on record that has delivered the same. */
    @Internal
    public synchronized Optional<Long> deliveredAs(BusinessKey key) {
        return Optional.ofNullable(
                        watchingForOutage(() -> sink.judge(key, id())).link())
                .filter(link -> link.kind() == Link.Kind.REPEATS)
                .map(Link::earlierId);
    }

    /** Drops all that was added, and ends the message as a duplicate, unless it is parked. */
    @Internal
    public synchronized void duplicateOf(long firstId) {
        claims.stop(Verdict.duplicateOf(firstId), "");
    }

    /**
     * A placeholder for the next number of a counter. The delivery transaction takes the number, if a send or the answer
     * holds the placeholder, so none is skipped or given twice.
     *
     * @param width to pad it to with zeros
     */
    @Internal
    public synchronized String nextNumber(String counter, int width) {
        return isDryRun() ? Placeholders.padded(1, width) : placeholders.add(counter, width);
    }

    @Internal
    public synchronized boolean hasPlaceholders() {
        return !placeholders.isEmpty();
    }

    /** For a sender that waits. It is kept with the commit, unless the message is parked or a duplicate. */
    @Internal
    public synchronized void answerWith(Body answerBody, Map<String, String> headers) {
        answer = placeholders.mark(new Send("answer", headers, answerBody));
    }

    public synchronized void addSend(Send send) {
        requireOpen();
        buffer.effects().add(placeholders.mark(send));
        trace.send(send.target());
        stageIfHeavy();
    }

    /** Whether an aggregate may hold something once this message is committed. */
    @Internal
    public synchronized boolean mayFindMembersIn(String step) {
        return trace.hasEffects() || watchingForOutage(() -> sink.hasOpenMembers(step));
    }

    public synchronized void addChange(SqlChange change) {
        requireOpen();
        buffer.effects().add(change);
        stageIfHeavy();
    }

    /** Puts on record that a step has already sent the message somewhere, outside the transaction. */
    public synchronized void sentDirectly(String target) {
        buffer.notAlone();
        trace.send(target);
    }

    public synchronized void rule(String rule, boolean matched) {
        trace.rule(rule, matched);
    }

    public synchronized void note(String note) {
        trace.note(note);
    }

    public synchronized void key(String name, String value) {
        trace.key(name, value);
    }

    public synchronized void tableFile(Trace.TableFile counts) {
        trace.file(counts);
    }

    public synchronized void handledBy(String configurationVersion) {
        version = configurationVersion;
    }

    /** Once its effects so far are committed, the message waits. It goes on with this body. */
    public synchronized void pause(Wait until, Body pausedBody) {
        requireOpen();
        if (pause != null || trial) {
            throw new IllegalStateException(
                    trial
                            ? "A row of a table file cannot wait: send it to a queue, and let that route wait"
                            : "A message can wait for only one thing at a time");
        }
        placeholders.requireNoneIn("A message that waits", () -> new String(pausedBody.bytes(), ISO_8859_1));
        buffer.notAlone();
        pause = new Effects.Pause(until, pausedBody);
        savepoints.settle();
    }

    @Internal
    public Savepoints savepoints() {
        return savepoints;
    }

    /** Drops all that was added. The first reason stands. */
    public synchronized void park(String reason, @Nullable String step) {
        park(ParkCause.STEP_FAILED, reason, step);
    }

    @Internal
    public synchronized void park(ParkCause cause, String reason, @Nullable String step) {
        parked = parked == null ? new Parked(cause, reason, step) : parked;
    }

    /** As {@link #park}, but a row's trial parks its whole file. */
    @Internal
    public void parkWhole(ParkCause cause, String reason, String step) {
        requireNonNullElse(whole, this).park(cause, reason, step);
    }

    /** Makes the whole batch wait, even if the route goes on to catch the exception. */
    public synchronized void failBatch(OutageException cause) {
        outage = cause;
    }

    /**
     * Starts a message of its own for a part of this one. It is delivered or parked apart from its siblings, and is
     * dropped if this one is parked.
     *
     * @param entry where in the route a retry of the part starts; null for the top
     */
    public Handling beginPart(String name, Body partBody, Map<String, String> headers, @Nullable String entry) {
        return beginPart("message " + id(), name, partBody, headers, entry);
    }

    /** As {@link #beginPart}, for an entry of the archive that is this message's body. It may be of any size. */
    @Internal
    public Handling beginEntry(int number, String name, Body content, Map<String, String> headers, String entry) {
        return beginPart(new EntrySource(number, id()).words(), name, content, headers, entry);
    }

    private Handling beginPart(
            String source, String name, Body partBody, Map<String, String> headers, @Nullable String entry) {
        long partId = watchingForOutage(sink::nextId);
        Origin from = new Origin(
                source, partBody.size(), partBody.checksum(), partBody.isText(), null, headers, entry, null, false);
        return passOnTo(new Handling(identity.ofPart(partId, name), from, partBody, sink));
    }

    private Handling passOnTo(Handling child) {
        child.version = version;
        child.rootId = rootId;
        child.choose(rowChoice, onPurpose);
        child.placeholders.addAll(placeholders);
        return child;
    }

    /** A trial for one row of this message, whose effects count only if it is {@link #keep kept}. */
    public Handling beginRow() {
        Handling row = passOnTo(new Handling(identity, origin, body, sink));
        row.whole = this;
        row.repeatFinders = repeatFinders;
        row.trial = true;
        return row;
    }

    /** Takes over the rules of a row, and its effects unless it was parked. Returns whether it had any. */
    public synchronized boolean keep(Handling row) {
        row.finished = true;
        if (row.outage != null) {
            outage = row.outage;
            throw row.outage;
        }
        trace.addRemarks(row.trace);
        if (row.parked != null) {
            return false;
        }
        row.buffer.effects().rows.forEach((table, rows) -> rows.forEach(values -> addRow(table, values)));
        row.buffer.effects().changes.forEach(this::addChange);
        row.whenKept.forEach(Runnable::run);
        row.buffer.effects().sends.forEach(buffer.effects()::add);
        row.buffer.effects().parts.forEach(buffer.effects()::add);
        trace.addSendsAndParts(row.trace);
        savepoints.settle();
        stageIfHeavy();
        return row.trace.hasEffects();
    }

    /** Null unless it has been parked. */
    public synchronized @Nullable String parkReason() {
        return parked == null ? null : parked.reason();
    }

    public synchronized @Nullable String failedStep() {
        return parked == null ? null : parked.step();
    }

    /** Whether nothing of this will be committed, so that a step must not act by itself either. */
    public boolean isDryRun() {
        return sink.isDry();
    }

    public synchronized void endPart(Handling part) {
        requireOpen();
        buffer.effects().add(watchingForOutage(part::finish));
        trace.part();
        savepoints.inherit(part.savepoints);
        stageIfHeavy();
    }

    /** Takes no lock, which the route holds for as long as it waits for the database. */
    @Internal
    public DeliveryPath.InHand progress() {
        return new DeliveryPath.InHand(identity.route(), name(), body.size(), trace.rows(), trace.parts());
    }

    /** Ends the run, and gives its result. */
    @Internal
    public synchronized Outcome finish() {
        finished = true;
        if (outage != null) {
            throw outage;
        }
        if (parked == null && !claims.isStopped()) {
            buffer.end();
            Outcome routed = Outcome.routed(
                    identity, trace.build(origin, buffer.chunks(), version), body, buffer.effects(), pause);
            routed.effects().answer = answer;
            return claims.applyTo(routed);
        }
        Optional.ofNullable(sink.rowKeys()).ifPresent(keys -> keys.drop(id()));
        Trace told = trace.build(origin, buffer.chunks(), version);
        if (told.chunks() > 0 || told.parts() > 0) {
            sink.drop(id());
        }
        Outcome stopped =
                new Outcome(identity, MessageState.FILTERED, null, told.withoutEffects(null), body, new Effects(), 0);
        return claims.applyTo(parked == null ? stopped : stopped.parked(parked));
    }

    /** Sends that share a placeholder must get their number in one transaction, and so stay in one chunk. */
    private void stageIfHeavy() {
        savepoints.added();
        if (!trial && placeholders.isEmpty() && buffer.isHeavy()) {
            watchingForOutage(buffer::stageMore);
        }
    }

    /** An outage makes the batch wait, even if the route catches it. */
    private <T> T watchingForOutage(Supplier<T> work) {
        try {
            return work.get();
        } catch (OutageException e) {
            failBatch(e);
            throw e;
        }
    }

    private void requireOpen() {
        if (finished) {
            throw new IllegalStateException(
                    "Message " + id() + " has already left its route, so a step on another thread cannot deliver it.");
        }
    }
}
