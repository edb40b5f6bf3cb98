/** Pausing a message until a reply, a decision or a deadline. */
@NullMarked
package waybill.connectors.waiting;

import org.jspecify.annotations.NullMarked;
