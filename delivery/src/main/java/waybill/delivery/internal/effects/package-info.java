/** What a route makes of a message, in memory and as the bytes of a chunk. No SQL. */
@NullMarked
package waybill.delivery.internal.effects;

import org.jspecify.annotations.NullMarked;
