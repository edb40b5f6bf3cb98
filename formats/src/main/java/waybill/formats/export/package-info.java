/** Rows to files: CSV, fixed width and XML. */
@NullMarked
package waybill.formats.export;

import org.jspecify.annotations.NullMarked;
