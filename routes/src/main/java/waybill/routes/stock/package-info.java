/** Camel's own endpoints, brought onto the delivery path and kept out of dry runs. */
@NullMarked
package waybill.routes.stock;

import org.jspecify.annotations.NullMarked;
