/** Business keys: what a message is about, so that the same thing is delivered once, whatever its bytes. */
@NullMarked
package waybill.delivery.internal.keys;

import org.jspecify.annotations.NullMarked;
