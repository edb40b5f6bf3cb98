/** The delivery transaction, which writes all that came of a batch. */
@NullMarked
package waybill.delivery.internal.commit;

import org.jspecify.annotations.NullMarked;
