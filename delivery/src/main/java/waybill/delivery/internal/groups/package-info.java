/** What an aggregate or a resequence holds, kept in the record until what it became is delivered. */
@NullMarked
package waybill.delivery.internal.groups;

import org.jspecify.annotations.NullMarked;
