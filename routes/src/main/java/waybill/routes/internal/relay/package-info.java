/** {@code relay:URI}: any of Camel's endpoints, called from the outbox after the commit. */
@NullMarked
package waybill.routes.internal.relay;

import org.jspecify.annotations.NullMarked;
