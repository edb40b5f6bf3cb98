/** Connections, transactions and migrations. */
@NullMarked
package waybill.delivery.store;

import org.jspecify.annotations.NullMarked;
