package waybill.delivery.audit;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import waybill.delivery.internal.OutsideEvidence;
import waybill.delivery.internal.groups.MemberStore;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** Checks each message of the period against the outbox, its parts, the archive and the brokers, and adds up the totals. */
final class RecordCheck {
    final Map<MessageState, Long> states = new EnumMap<>(MessageState.class);
    final Map<String, Trace.TableTotals> tables = new TreeMap<>();
    final Map<String, Long> sends = new TreeMap<>();
    long received;
    long firstId = Long.MAX_VALUE;
    long lastId;

    private final Sql sql;
    private final ArchiveCheck archive;
    private final BrokerCheck brokers;
    private final Instant stuckBefore;
    private final long firstRetained;
    private final Findings findings;
    private final Map<Long, Long> openWork = new HashMap<>();

    RecordCheck(
            Sql sql, Path archive, OutsideEvidence evidence, Instant stuckBefore, long firstRetained, Findings findings)
            throws SQLException, IOException {
        this.sql = sql;
        this.archive = new ArchiveCheck(archive, evidence.deep());
        this.brokers = new BrokerCheck(evidence);
        this.stuckBefore = stuckBefore;
        this.firstRetained = firstRetained;
        this.findings = findings;
        sql.scan("select message_id, count(*) from waybill_outbox group by message_id", row -> {
            openWork.put(row.getLong(1), row.getLong(2));
            return true;
        });
    }

    void check(Audit.Entry message) throws SQLException, IOException {
        received++;
        firstId = Math.min(firstId, message.id());
        lastId = Math.max(lastId, message.id());
        Trace trace = message.trace();
        MessageState state = message.state();
        if (state == null || trace == null) {
            report(message, state == null ? "It is in no known state." : "Its trace is missing.");
            return;
        }
        states.merge(state, 1L, Long::sum);
        checkOutbox(message, state);
        archive.check(message, trace.origin());
        Trace.TableFile file = trace.file();
        if (file != null && file.read() != file.written() + file.repeated() + file.filtered() + file.rejected()) {
            report(message, "Its rows do not add up: " + file + ".");
        }
        if (state == MessageState.DELIVERED && trace.parts() > 0 && message.id() >= firstRetained) {
            long children = sql.number("select count(*) from waybill_message where parent_id = ?", message.id());
            if (children < trace.parts()) {
                report(
                        message,
                        "It was split into " + trace.parts() + " messages, and " + children + " are on record.");
            }
        }
        trace.sends().forEach((target, count) -> {
            sends.merge(target, count, Long::sum);
            brokers.add(message, target, count);
        });
        trace.tables().forEach(totals -> tables.merge(totals.table(), totals, RecordCheck::add));
    }

    /** The ids of the period's messages, as the end of a condition. */
    String idRange() {
        return "between " + firstId + " and " + lastId;
    }

    void finish() throws SQLException, IOException {
        archive.finish(findings);
        brokers.finish(findings);
        for (long id : sql.list(
                "select distinct message_id from waybill_outbox o where not exists (select 1 from waybill_message where id = o.message_id)",
                row -> row.getLong(1))) {
            findings.add(id, null, "The outbox holds a send for it, but it is not on record.");
        }
    }

    private void checkOutbox(Audit.Entry message, MessageState state) throws SQLException, IOException {
        long unsent = openWork.getOrDefault(message.id(), 0L);
        if (state == MessageState.WAITING
                && sql.number("select count(*) from waybill_wait where message_id = ?", message.id()) == 0
                && !MemberStore.holds(sql, message.id())
                && unsent == 0
                && sql.number("select count(*) from waybill_chunk where message_id = ?", message.id()) == 0) {
            report(message, "It is waiting, but what it waits for is missing.");
        }
        if (state != MessageState.PENDING) {
            // One that waits, or was parked after a wait, may still have sends on their way.
            if (unsent > (state == MessageState.DELIVERED ? 0 : message.openWork())) {
                report(message, "It is " + state.label() + ", but the outbox still holds a send for it.");
            }
            return;
        }
        long chunks = message.openWork() == unsent
                ? 0
                : sql.number("select count(*) from waybill_chunk where message_id = ?", message.id());
        if (message.openWork() != unsent + chunks || message.openWork() == 0) {
            report(message, "It is pending, but what it has to send is missing from the outbox.");
        } else if (message.receivedAt().isBefore(stuckBefore) && !wasRetriedLately(message.id())) {
            String targets = String.join(
                    ", ",
                    sql.list(
                            "select distinct target from waybill_outbox where message_id = ?",
                            row -> row.getString(1),
                            message.id()));
            report(
                    message,
                    (unsent > 0 ? "It is stuck in the outbox, on its way to " + targets : "Its load is not finished")
                            + ". See waybill status; a running bus goes on with it.");
        }
    }

    private boolean wasRetriedLately(long id) throws SQLException, IOException {
        return sql.number(
                        "select count(*) from waybill_event where message_id = ? and action like '%retried' and at >= ?",
                        id, stuckBefore.toEpochMilli())
                > 0;
    }

    private void report(Audit.Entry message, String problem) {
        findings.add(message.id(), message.name(), problem);
    }

    private static Trace.TableTotals add(Trace.TableTotals one, Trace.TableTotals other) {
        Map<String, BigDecimal> sums = new LinkedHashMap<>(one.sums());
        other.sums().forEach((column, sum) -> sums.merge(column, sum, BigDecimal::add));
        Trace.ByCurrency byCurrency = other.byCurrency() == null ? one.byCurrency() : other.byCurrency();
        return new Trace.TableTotals(
                one.table(),
                one.messageColumn() == null ? other.messageColumn() : one.messageColumn(),
                one.rows() + other.rows(),
                sums,
                one.database(),
                one.replaced() == null
                        ? other.replaced()
                        : Long.valueOf(one.replaced() + requireNonNullElse(other.replaced(), 0L)),
                byCurrency == null
                        ? null
                        : new Trace.ByCurrency(
                                byCurrency.column(),
                                Stream.concat(one.amounts().stream(), other.amounts().stream())
                                        .distinct()
                                        .toList()));
    }
}
