/** What is neither finished nor parked, and why. */
@NullMarked
package waybill.console.internal.stuck;

import org.jspecify.annotations.NullMarked;
