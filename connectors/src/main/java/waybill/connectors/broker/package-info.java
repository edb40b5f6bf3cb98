/** The embedded broker. */
@NullMarked
package waybill.connectors.broker;

import org.jspecify.annotations.NullMarked;
