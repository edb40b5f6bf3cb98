/** The clock as a source. */
@NullMarked
package waybill.connectors.schedule;

import org.jspecify.annotations.NullMarked;
