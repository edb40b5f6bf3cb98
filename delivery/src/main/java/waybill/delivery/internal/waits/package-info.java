/** The messages that are paused, and the answers that end their waits. */
@NullMarked
package waybill.delivery.internal.waits;

import org.jspecify.annotations.NullMarked;
