package waybill.connectors;

import waybill.formats.table.Row;

/** The accepted rows of a table file, as the body of an exchange. Each pass over them streams the file again. */
public interface Records extends Iterable<Row.Accepted> {}
