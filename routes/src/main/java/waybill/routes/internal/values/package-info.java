/** How the values of an exchange keep their types on record. */
@NullMarked
package waybill.routes.internal.values;

import org.jspecify.annotations.NullMarked;
