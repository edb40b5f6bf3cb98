/** The outbox's table, and the lanes that carry its entries to their targets. */
@NullMarked
package waybill.delivery.internal.outbox;

import org.jspecify.annotations.NullMarked;
