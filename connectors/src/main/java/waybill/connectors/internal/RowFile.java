package waybill.connectors.internal;

import waybill.connectors.Records;
import waybill.formats.table.Row;

/** The file that an exchange's rows come from, as a table that knows repeats needs it. */
public interface RowFile extends Records {
    /** The exchange property that holds it, also inside a split. */
    String PROPERTY = "WaybillRecords";

    /** The same rows as a pass that begins now, read ahead: nothing is counted or rejected. */
    Iterable<Row.Accepted> readAhead();

    /** A table has skipped this row, which an earlier message has loaded. Later passes leave it out. */
    void repeated(Row.Accepted row);
}
