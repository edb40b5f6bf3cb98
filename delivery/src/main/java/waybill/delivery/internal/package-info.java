/** What other modules of Waybill need of the delivery path, and users are not offered. */
@NullMarked
package waybill.delivery.internal;

import org.jspecify.annotations.NullMarked;
