/** Dates and amounts, read from the text of one cell. */
@NullMarked
package waybill.formats.table.internal.values;

import org.jspecify.annotations.NullMarked;
