/** What the internal packages of table files share. */
@NullMarked
package waybill.formats.table.internal;

import org.jspecify.annotations.NullMarked;
