/** Delimited and fixed-width text as raw rows, and the detection of its encoding. */
@NullMarked
package waybill.formats.table.internal.text;

import org.jspecify.annotations.NullMarked;
