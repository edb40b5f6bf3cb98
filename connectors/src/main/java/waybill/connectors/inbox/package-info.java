/** A folder and a queue as the one source of a route. */
@NullMarked
package waybill.connectors.inbox;

import org.jspecify.annotations.NullMarked;
