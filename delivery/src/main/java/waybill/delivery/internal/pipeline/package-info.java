/** The one way through a route and a commit, for new, resumed and retried messages. */
@NullMarked
package waybill.delivery.internal.pipeline;

import org.jspecify.annotations.NullMarked;
