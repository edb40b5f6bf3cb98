/** Bank statements as a stream of items, whatever their format. */
@NullMarked
package waybill.formats.statement.internal;

import org.jspecify.annotations.NullMarked;
