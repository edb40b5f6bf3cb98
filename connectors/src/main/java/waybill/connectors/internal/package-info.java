/** Finds the connectors of the distribution and of a home. */
@NullMarked
package waybill.connectors.internal;

import org.jspecify.annotations.NullMarked;
