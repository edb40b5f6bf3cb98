/** The entry point. */
@NullMarked
package waybill.app;

import org.jspecify.annotations.NullMarked;
