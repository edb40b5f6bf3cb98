/** Knows a row again that an earlier message has loaded, by keys that the record keeps for each table and day. */
@NullMarked
package waybill.delivery.internal.repeats;

import org.jspecify.annotations.NullMarked;
