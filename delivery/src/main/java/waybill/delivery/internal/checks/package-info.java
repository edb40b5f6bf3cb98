/** The users' own queries that find faults in their tables. */
@NullMarked
package waybill.delivery.internal.checks;

import org.jspecify.annotations.NullMarked;
