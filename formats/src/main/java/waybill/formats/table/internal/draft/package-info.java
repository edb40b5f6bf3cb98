/** Reads a file that has no format, and guesses one for it. */
@NullMarked
package waybill.formats.table.internal.draft;

import org.jspecify.annotations.NullMarked;
