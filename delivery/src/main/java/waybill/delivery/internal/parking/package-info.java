/** What people do with a message that is on record: retry, replay, park and discard. */
@NullMarked
package waybill.delivery.internal.parking;

import org.jspecify.annotations.NullMarked;
