/** The one delivery path: batches from sources, one transaction for each, and the relay to the targets. */
@NullMarked
package waybill.delivery;

import org.jspecify.annotations.NullMarked;
