/** Carries changes of the shipped configuration into homes that exist. */
@NullMarked
package waybill.app.internal.upgrade;

import org.jspecify.annotations.NullMarked;
