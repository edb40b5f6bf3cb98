/** What the lists and the overview read from the record. */
@NullMarked
package waybill.delivery.record.internal;

import org.jspecify.annotations.NullMarked;
