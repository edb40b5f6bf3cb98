package waybill.delivery.internal.outbox;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Boundary;
import waybill.delivery.Courier;
import waybill.delivery.Parcel;
import waybill.delivery.Tally;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.Event;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Moves the outbox entries of one partner, one at a time and oldest first. */
public final class CourierLane {
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private record Entry(long id, String key, Parcel.Item item) {}

    private final Database database;
    private final Clock clock;
    private final Tally tally;
    private final String target;
    private final Courier courier;
    private final SendFailures failures;
    private Instant pausedUntil = Instant.MIN;
    private String pausedFor = "";
    /** A send that has gone, and whose removal from the outbox has yet to commit. */
    private @Nullable Entry sent;

    private @Nullable String answer;

    public CourierLane(Database database, Clock clock, Tally tally, String target, Courier courier) {
        this.tally = tally;
        this.database = database;
        this.clock = clock;
        this.target = target;
        this.courier = courier;
        this.failures = new SendFailures(database, clock, target);
    }

    /** Returns whether there was anything to send. */
    public boolean relayOnce() throws Exception {

        Entry entry = sent != null ? sent : next().orElse(null);
        if (entry == null) {
            return false;
        }
        // Only now, since a pause holds nothing up once the line is empty.
        if (clock.instant().isBefore(pausedUntil)) {
            new AskedPause(clock.millis(), pausedUntil.toEpochMilli()).record(database, target);
            throw new OutageException(pausedFor);
        }
        if (sent == null && !send(entry)) {
            return true;
        }
        String reply = answer;
        database.change(sql -> {
            if (Outbox.settle(sql, List.of(entry.id()), clock.instant())) {
                new Event(clock.instant(), Event.BUS, "sent", "to " + target)
                        .addTo(sql, entry.item().messageId());
                if (reply != null) {
                    WaitStore.answerCall(sql, entry.item().messageId(), target, reply);
                }
            }
        });
        sent = null;
        courier.forget(entry.key(), entry.item());
        return true;
    }

    /** Returns false if the partner refused it, and its message is parked. */
    private boolean send(Entry entry) throws Exception {
        try {
            Boundary.SENDING.reached();
            answer = courier.send(entry.key(), entry.item());
            Boundary.SENT.reached();
            sent = entry;
            return true;
        } catch (Courier.RefusedException e) {
            String reason = String.valueOf(e.getMessage());
            database.write(sql -> Outbox.holdEntries(sql, List.of(entry.id()))
                            ? new MessageStates(sql, clock.instant())
                                    .hold(entry.item().messageId(), ParkCause.PARTNER_REFUSED, reason, target)
                            : Optional.<MessageRecord>empty())
                    .ifPresent(message -> tally.refused(message, reason));
            return false;
        } catch (Exception e) {
            failures.record(Set.of(entry.item().messageId()), Causes.describe(e));
            if (e instanceof Courier.BusyException busy) {
                pausedUntil = clock.instant().plus(Collections.min(List.of(busy.pause, LONGEST_PAUSE)));
                pausedFor = Causes.describe(e);
            }

            throw e;
        }
    }

    private Optional<Entry> next() {
        return database.read(sql -> sql.first(
                "select id, parcel, message_id, headers, is_text, body from waybill_outbox where target = ? and refused = 0 order by id limit 1",
                row -> new Entry(
                        row.getLong(1),
                        row.getString(2) + "-" + row.getLong(1),
                        new Parcel.Item(
                                row.getLong(3),
                                StoredJson.readHeaders(row.getString(4)),
                                Body.of(requireNonNullElse(row.getBytes(6), new byte[0]), row.getInt(5) == 1))),
                target));
    }
}
