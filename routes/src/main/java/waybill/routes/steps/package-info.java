/** The steps and languages that Waybill adds to Camel. */
@NullMarked
package waybill.routes.steps;

import org.jspecify.annotations.NullMarked;
