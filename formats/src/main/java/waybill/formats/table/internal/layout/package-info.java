/** A format's rules, applied to raw rows: where the columns are, which rows are data, and what their values are. */
@NullMarked
package waybill.formats.table.internal.layout;

import org.jspecify.annotations.NullMarked;
