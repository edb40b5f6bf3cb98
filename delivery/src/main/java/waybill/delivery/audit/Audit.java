package waybill.delivery.audit;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.OutsideEvidence;
import waybill.delivery.internal.checks.SqlCheck;
import waybill.delivery.internal.staging.EarlyRows;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.store.TargetDatabase;
import waybill.delivery.work.OutageException;

/** Reconciles the messages of a period. It reads one snapshot, so it can run beside a busy bus. */
public final class Audit {
    /** On a healthy bus, a message that is pending for longer is stuck. */
    public static final Duration STUCK_AFTER = Duration.ofMinutes(5);

    static final String ENTRIES = "select m.id, m.name, m.state, m.received_at, m.open_work, t.trace"
            + " from waybill_message m left join waybill_trace t on t.message_id = m.id where ";

    /** Messages received from {@code from} up to, and not including, {@code to}. Null leaves that end open. */
    public record Period(@Nullable Instant from, @Nullable Instant to) {
        public static final Period ALL = new Period(null, null);

        public long start() {
            return from == null ? Long.MIN_VALUE : from.toEpochMilli();
        }

        public long end() {
            return to == null ? Long.MAX_VALUE : to.toEpochMilli();
        }
    }

    /** A message as it is stored, however damaged. */
    record Entry(
            long id,
            String name,
            @Nullable MessageState state,
            Instant receivedAt,
            long openWork,
            @Nullable Trace trace) {}

    private final Database database;
    private final Path archive;
    private final List<SqlCheck> userChecks;
    private final Function<String, TargetDatabase> targets;

    /** @param targets the other databases, by name */
    public Audit(Database database, Path archive, Function<String, TargetDatabase> targets) {
        this(database, archive, targets, List.of());
    }

    /** @param userChecks which judge the tables as they are, whatever the period */
    @Internal
    public Audit(Database database, Path archive, Function<String, TargetDatabase> targets, List<SqlCheck> userChecks) {
        this.userChecks = userChecks;
        this.targets = targets;
        this.database = database;
        this.archive = archive;
    }

    /** @param stuckBefore a message received before this that is still pending is stuck */
    public AuditReport run(Period period, Instant stuckBefore) {
        return run(period, stuckBefore, OutsideEvidence.NONE);
    }

    /** For Waybill's own command and console. */
    public AuditReport run(Period period, Instant stuckBefore, OutsideEvidence evidence) {
        Findings findings = new Findings();
        for (SqlCheck check : userChecks) {
            check.findings(database).forEach(found -> findings.add(found.messageId(), null, found.words()));
        }
        return database.snapshot(sql -> {
            long firstRetained = sql.number("select next_id from waybill_sequence where name = 'retained'");
            RecordCheck record = new RecordCheck(sql, archive, evidence, stuckBefore, firstRetained, findings);
            sql.scan(
                    ENTRIES + "m.received_at >= ? and m.received_at < ? order by m.id",
                    row -> {
                        record.check(entry(row));
                        return true;
                    },
                    period.start(),
                    period.end());
            record.finish();
            compareTables(sql, period, record, firstRetained, findings);
            compareTargetTables(sql, period, record, findings);
            return new AuditReport(
                    findings.count() == 0,
                    record.received,
                    record.states,
                    List.copyOf(record.tables.values()),
                    record.sends,
                    findings.count(),
                    findings.listed(),
                    findings.compared,
                    findings.notCompared);
        });
    }

    private static void compareTables(Sql sql, Period period, RecordCheck record, long firstRetained, Findings findings)
            throws SQLException, IOException {
        String range = record.idRange();
        Set<Long> beingRead = EarlyRows.messages(sql);
        List<TableCheck> checks = new ArrayList<>();
        try {
            for (Trace.TableTotals table : record.tables.values()) {
                String column = table.messageColumn();
                if (column == null) {
                    findings.notCompared(
                            "table " + table.table()
                                    + ": its rows do not name their message, or it has a key and they were written without a count of replacements.");
                }
                if (column != null
                        && table.database() == null
                        && hasColumns(sql.columnsOf(table.table()), table, findings)) {
                    TableWalk walk =
                            new TableWalk(sql, table.table(), column, table, period.equals(Period.ALL) ? null : range);
                    checks.add(new TableCheck(
                            table,
                            walk,
                            findings,
                            owner -> owner == null
                                    || owner < 1
                                    || (owner >= firstRetained && !beingRead.contains(owner))));
                }
            }
            sql.scan(ENTRIES + "m.id " + range + " order by m.id", row -> {
                Entry message = entry(row);
                List<Trace.TableTotals> recorded = recordedRows(sql, message, period);
                for (TableCheck check : checks) {
                    check.check(message.id(), message.name(), recorded);
                }
                return true;
            });
            for (TableCheck check : checks) {
                check.finish();
            }
        } finally {
            for (TableCheck check : checks) {
                check.close();
            }
        }
    }

    private void compareTargetTables(Sql sql, Period period, RecordCheck record, Findings findings) throws IOException {
        for (Trace.TableTotals table : record.tables.values()) {
            if (table.database() != null && table.messageColumn() != null) {
                try {
                    new TargetTableCheck(sql, table, record.idRange(), findings)
                            .run(targets.apply(table.database()), table.messageColumn(), period);
                } catch (OutageException e) {
                    findings.add(null, null, "The table " + table.table() + " was not compared. " + e.getMessage());
                }
            }
        }
    }

    static @Nullable List<Trace.TableTotals> recordedRows(Sql sql, Entry message, Period period)
            throws SQLException, IOException {
        long received = message.receivedAt().toEpochMilli();
        Trace trace = message.trace();
        if (trace == null || received < period.start() || received >= period.end()) {
            return null;
        }
        boolean loading = message.state() == MessageState.PENDING
                && sql.number("select count(*) from waybill_chunk where message_id = ?", message.id()) > 0;
        return loading ? null : trace.tables();
    }

    static boolean hasColumns(List<String> columns, Trace.TableTotals table, Findings findings) {
        Set<String> existing = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        existing.addAll(columns);
        List<String> missing = Stream.concat(
                        Stream.ofNullable(table.messageColumn()), TableWalk.columnsFor(table).stream())
                .filter(column -> !existing.contains(column))
                .toList();
        if (!missing.isEmpty()) {
            findings.add(
                    null,
                    null,
                    "The table " + table.table()
                            + (existing.isEmpty() ? " is gone." : " has lost the column " + missing.get(0) + "."));
        }
        return missing.isEmpty();
    }

    static Entry entry(ResultSet row) throws SQLException, IOException {
        String label = row.getString(3);
        String trace = row.getString(6);
        MessageState state = Arrays.stream(MessageState.values())
                .filter(known -> known.label().equals(label))
                .findFirst()
                .orElse(null);
        return new Entry(
                row.getLong(1),
                row.getString(2),
                state,
                Instant.ofEpochMilli(row.getLong(4)),
                row.getLong(5),
                trace == null ? null : StoredJson.read(trace, Trace.class));
    }
}
