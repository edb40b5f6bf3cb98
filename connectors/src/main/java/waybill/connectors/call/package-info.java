/** HTTP and SOAP calls, through the outbox. */
@NullMarked
package waybill.connectors.call;

import org.jspecify.annotations.NullMarked;
