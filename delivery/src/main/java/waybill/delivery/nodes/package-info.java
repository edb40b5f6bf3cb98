/** Several processes on one PostgreSQL: who lives, who holds which work, and how a dead one's work is taken over. */
@NullMarked
package waybill.delivery.nodes;

import org.jspecify.annotations.NullMarked;
