package waybill.delivery;

import java.util.Map;
import org.jspecify.annotations.Nullable;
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
    /** Effects beyond this many bytes leave memory for the stage. It is also the size of one transaction of a load. */
    static final long CHUNK_WEIGHT = 4L << 20;

    private static final int LONGEST_REASON = 40_000;

    private final Heading heading;
    private final Origin origin;
    private final Body body;
    private final Stage stage;
    private final TraceBuilder trace = new TraceBuilder();
    private final Shipments shipments;
    private Effects effects = new Effects();
    private int chunks;
    private @Nullable String version;
    private @Nullable String parkReason;
    private @Nullable String failedStep;
    private @Nullable OutageException outage;
    private Effects.@Nullable Pause pause;
    private boolean finished;
    private boolean trial;

    Handling(Heading heading, Origin origin, Body body, Stage stage) {
        this.heading = heading;
        this.origin = origin;
        this.body = body;
        this.stage = stage;
        this.shipments = new Shipments(heading, origin);
    }

    public long id() {
        return heading.id();
    }

    public String name() {
        return heading.name();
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
        effects.add(table, values);
        trace.row(table, values);
        stageIfHeavy();
    }

    public synchronized void addSend(Send send) {
        requireOpen();
        effects.add(send);
        trace.send(send.target());
        stageIfHeavy();
    }

    public synchronized void addChange(SqlChange change) {
        requireOpen();
        effects.add(change);
        stageIfHeavy();
    }

    /** Puts on record that a step has already sent the message somewhere, outside the transaction. */
    public synchronized void sentDirectly(String target) {
        shipments.notAlone();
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
        shipments.notAlone();
        pause = new Effects.Pause(until, pausedBody);
    }

    /** Drops all that was added. The first reason stands. */
    public synchronized void park(String reason, @Nullable String step) {
        if (parkReason == null) {
            parkReason = reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason;
            failedStep = step;
        }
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
        long partId;
        try {
            partId = stage.nextId();
        } catch (OutageException e) {
            failBatch(e);
            throw e;
        }
        Handling part = new Handling(
                new Heading(partId, heading.route(), name, id(), null, heading.receivedAt(), 1),
                new Origin(
                        "message " + id(),
                        partBody.size(),
                        partBody.checksum(),
                        partBody.isText(),
                        null,
                        headers,
                        entry,
                        null,
                        false),
                partBody,
                stage);
        part.version = version;
        return part;
    }

    /** A trial for one row of this message, whose effects count only if it is {@link #keep kept}. */
    public Handling beginRow() {
        Handling row = new Handling(heading, origin, body, stage);
        row.version = version;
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
        if (row.parkReason != null) {
            return false;
        }
        row.effects.rows.forEach((table, rows) -> rows.forEach(values -> addRow(table, values)));
        row.effects.changes.forEach(this::addChange);
        row.effects.sends.forEach(effects::add);
        row.effects.parts.forEach(effects::add);
        trace.addSendsAndParts(row.trace);
        stageIfHeavy();
        return row.trace.hasEffects();
    }

    /** Null unless it has been parked. */
    public synchronized @Nullable String parkReason() {
        return parkReason;
    }

    public synchronized @Nullable String failedStep() {
        return failedStep;
    }

    /** Whether nothing of this will be committed, so that a step must not act by itself either. */
    public boolean isDryRun() {
        return stage.isDry();
    }

    public synchronized void endPart(Handling part) {
        requireOpen();
        try {
            effects.add(part.finish());
        } catch (OutageException e) {
            outage = e;
            throw e;
        }
        trace.part();
        stageIfHeavy();
    }

    synchronized DeliveryPath.InHand progress() {
        return new DeliveryPath.InHand(heading.route(), name(), body.size(), trace.rows(), trace.parts());
    }

    synchronized Outcome finish() {
        finished = true;
        if (outage != null) {
            throw outage;
        }
        if (parkReason == null) {
            pack(true);
        }
        // All or nothing goes through the stage, so that no send can overtake rows that may yet be refused.
        if (parkReason == null && chunks > 0 && !effects.isEmpty()) {
            stageEffects();
        }
        Trace told = trace.build(origin, chunks, version);
        if (parkReason != null) {
            if (chunks > 0 || told.parts() > 0) {
                stage.drop(id());
            }
            return new Outcome(
                    heading, MessageState.PARKED, parkReason, told.withoutEffects(failedStep), body, new Effects(), 0);
        }
        if (pause != null) {
            effects.pause = pause;
            return new Outcome(heading, MessageState.WAITING, pause.until().describe(), told, body, effects, chunks);
        }
        if (!trace.hasEffects()) {
            return new Outcome(heading, MessageState.FILTERED, whyFiltered(told), told, body, new Effects(), 0);
        }
        return new Outcome(heading, MessageState.DELIVERED, null, told, body, effects, chunks);
    }

    private static String whyFiltered(Trace told) {
        if (told.file() == null) {
            return "No step of the route delivered it.";
        }
        return told.file().read() == 0 ? "It has no data rows." : "Every row was filtered.";
    }

    private void stageIfHeavy() {
        if (effects.weight() >= CHUNK_WEIGHT && !trial) {
            pack(false);
            stageEffects();
        }
    }

    /** A dry run keeps its rows for other databases as rows, to show them. */
    private void pack(boolean last) {
        if (!stage.isDry()) {
            shipments.pack(effects, last);
        }
    }

    private void stageEffects() {
        try {
            chunks += stage.put(id(), effects);
            effects = new Effects();
        } catch (OutageException e) {
            outage = e;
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
