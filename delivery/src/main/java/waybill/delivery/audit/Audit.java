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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/** Reconciles the messages of a period. It reads one snapshot, so it can run beside a busy bus. */
public final class Audit {
    /** On a healthy bus, a message that is pending for longer is stuck. */
    public static final Duration STUCK_AFTER = Duration.ofMinutes(5);

    private static final String ENTRIES = "select m.id, m.name, m.state, m.received_at, m.open_work, t.trace"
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

    public Audit(Database database, Path archive) {
        this.database = database;
        this.archive = archive;
    }

    /** @param stuckBefore a message received before this that is still pending is stuck */
    public AuditReport run(Period period, Instant stuckBefore) {
        return database.snapshot(sql -> {
            Findings findings = new Findings();
            long firstRetained = sql.number("select next_id from waybill_sequence where name = 'retained'");
            RecordCheck record = new RecordCheck(sql, archive, stuckBefore, firstRetained, findings);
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
            return new AuditReport(
                    findings.count() == 0,
                    record.received,
                    record.states,
                    List.copyOf(record.tables.values()),
                    record.sends,
                    findings.count(),
                    findings.listed());
        });
    }

    private static void compareTables(Sql sql, Period period, RecordCheck record, long firstRetained, Findings findings)
            throws SQLException, IOException {
        String range = "between " + record.firstId + " and " + record.lastId;
        List<TableCheck> checks = new ArrayList<>();
        try {
            for (Trace.TableTotals table : record.tables.values()) {
                String column = table.messageColumn();
                List<String> amounts = List.copyOf(table.sums().keySet());
                if (column != null && hasColumns(sql, table.table(), column, amounts, findings)) {
                    TableWalk walk = new TableWalk(
                            sql, table.table(), column, amounts, period.equals(Period.ALL) ? null : range);
                    checks.add(new TableCheck(table.table(), walk, firstRetained, findings));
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

    private static @Nullable List<Trace.TableTotals> recordedRows(Sql sql, Entry message, Period period)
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

    private static boolean hasColumns(
            Sql sql, String table, String messageColumn, List<String> amounts, Findings findings)
            throws SQLException, IOException {
        Set<String> existing = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        existing.addAll(sql.columnsOf(table));
        List<String> missing = Stream.concat(Stream.of(messageColumn), amounts.stream())
                .filter(column -> !existing.contains(column))
                .toList();
        if (!missing.isEmpty()) {
            findings.add(
                    null,
                    null,
                    "The table " + table
                            + (existing.isEmpty() ? " is gone." : " has lost the column " + missing.get(0) + "."));
        }
        return missing.isEmpty();
    }

    private static Entry entry(ResultSet row) throws SQLException, IOException {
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
