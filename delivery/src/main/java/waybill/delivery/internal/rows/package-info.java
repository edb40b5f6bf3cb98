/** Writes the rows of routes to their tables, in the bus's database or another. */
@NullMarked
package waybill.delivery.internal.rows;

import org.jspecify.annotations.NullMarked;
