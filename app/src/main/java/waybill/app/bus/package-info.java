/** Puts a bus together from a home and its settings. */
@NullMarked
package waybill.app.bus;

import org.jspecify.annotations.NullMarked;
