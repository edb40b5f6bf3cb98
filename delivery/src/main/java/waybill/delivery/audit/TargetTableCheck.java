package waybill.delivery.audit;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import waybill.delivery.DatabaseCarrier;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;
import waybill.delivery.store.TargetDatabase;
import waybill.delivery.store.TargetSession;

/**
 * Compares one table in another database with the record. Others write to it too, so only the messages that have
 * delivered rows there are judged.
 */
final class TargetTableCheck {
    private final Sql record;
    private final Trace.TableTotals table;
    private final String range;
    private final Findings findings;

    TargetTableCheck(Sql record, Trace.TableTotals table, String range, Findings findings) {
        this.record = record;
        this.table = table;
        this.range = range;
        this.findings = findings;
    }

    /** The table is read after the record's snapshot, so it holds all that had left the outbox by then. */
    void run(TargetDatabase target, String messageColumn, Audit.Period period) throws IOException {
        String name = table.table().substring(target.name().length() + 1);
        try (TargetSession session = target.connect()) {
            session.streamRows();
            if (!Audit.hasColumns(session.sql().columnsOf(name), table, findings)) {
                return;
            }
            TableWalk walk = new TableWalk(session.sql(), name, messageColumn, table, range);
            try (TableCheck check = new TableCheck(table, walk, findings, owner -> false)) {
                record.scan(
                        Audit.ENTRIES + "m.id " + range + " and m.state <> 'discarded' and m.id not in"
                                + " (select message_id from waybill_outbox where target = ?) order by m.id",
                        row -> {
                            Audit.Entry message = Audit.entry(row);
                            List<Trace.TableTotals> recorded = Audit.recordedRows(record, message, period);
                            if (recorded != null
                                    && recorded.stream()
                                            .anyMatch(rows -> rows.table().equals(table.table()))) {
                                check.check(message.id(), message.name(), recorded);
                            }
                            return true;
                        },
                        DatabaseCarrier.SCHEME + ":" + target.name());
                check.finish();
            }
        } catch (SQLException e) {
            throw target.outage(e);
        }
    }
}
