/** One sheet of a workbook as raw rows. */
@NullMarked
package waybill.formats.table.internal.sheet;

import org.jspecify.annotations.NullMarked;
