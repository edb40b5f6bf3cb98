/** Camel's aggregate, resequence and idempotentConsumer, on the record instead of in memory. */
@NullMarked
package waybill.routes.internal.groups;

import org.jspecify.annotations.NullMarked;
