/** Loops that keep going through outages, and the account of what is wrong. */
@NullMarked
package waybill.delivery.work;

import org.jspecify.annotations.NullMarked;
