/** The paths under {@code /receive/}, which partners post messages to and get answers from. */
@NullMarked
package waybill.console.internal.receive;

import org.jspecify.annotations.NullMarked;
