/** Loads Camel routes from a home, and runs them on the delivery path. */
@NullMarked
package waybill.routes;

import org.jspecify.annotations.NullMarked;
