/** What the line-based statement formats, MT940 and BAI2, have in common. */
@NullMarked
package waybill.formats.statement.internal.lines;

import org.jspecify.annotations.NullMarked;
