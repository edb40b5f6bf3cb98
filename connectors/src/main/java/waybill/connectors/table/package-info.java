/** Database tables as a target. */
@NullMarked
package waybill.connectors.table;

import org.jspecify.annotations.NullMarked;
