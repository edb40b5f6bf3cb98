/** The step that delivers a thing once, by its business key. */
@NullMarked
package waybill.connectors.internal.unique;

import org.jspecify.annotations.NullMarked;
