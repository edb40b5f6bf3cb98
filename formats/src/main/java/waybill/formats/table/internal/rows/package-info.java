/** Raw rows: what every kind of file is read into. */
@NullMarked
package waybill.formats.table.internal.rows;

import org.jspecify.annotations.NullMarked;
