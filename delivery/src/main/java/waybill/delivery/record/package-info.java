/** What the bus knows about each message, and the queries over it. */
@NullMarked
package waybill.delivery.record;

import org.jspecify.annotations.NullMarked;
