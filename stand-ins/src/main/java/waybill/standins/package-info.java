/** Small local servers that play the partners of the procurement example. */
@NullMarked
package waybill.standins;

import org.jspecify.annotations.NullMarked;
