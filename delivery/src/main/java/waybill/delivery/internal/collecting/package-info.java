/** Feeds the members of groups to their steps, and runs what comes out as new messages. */
@NullMarked
package waybill.delivery.internal.collecting;

import org.jspecify.annotations.NullMarked;
