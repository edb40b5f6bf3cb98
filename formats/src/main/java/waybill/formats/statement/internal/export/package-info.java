/** A bank's own CSV, workbook or HTML table, read as a statement. */
@NullMarked
package waybill.formats.statement.internal.export;

import org.jspecify.annotations.NullMarked;
