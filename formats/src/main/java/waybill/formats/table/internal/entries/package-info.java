/** XML and JSON as entries with named values. */
@NullMarked
package waybill.formats.table.internal.entries;

import org.jspecify.annotations.NullMarked;
