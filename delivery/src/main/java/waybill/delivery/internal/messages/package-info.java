/** The record of each message. {@code MessageStates} is the only writer of a message's state. */
@NullMarked
package waybill.delivery.internal.messages;

import org.jspecify.annotations.NullMarked;
