/** What Waybill's other packages need of a broker, and users are not offered. */
@NullMarked
package waybill.connectors.queue.internal;

import org.jspecify.annotations.NullMarked;
