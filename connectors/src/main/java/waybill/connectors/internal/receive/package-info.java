/** Requests whose senders wait for an answer, as a source of the delivery path. The console brings them in. */
@NullMarked
package waybill.connectors.internal.receive;

import org.jspecify.annotations.NullMarked;
