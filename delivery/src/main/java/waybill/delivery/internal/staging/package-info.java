/** The chunks of large messages: stored while a route runs, and applied after its commit. */
@NullMarked
package waybill.delivery.internal.staging;

import org.jspecify.annotations.NullMarked;
