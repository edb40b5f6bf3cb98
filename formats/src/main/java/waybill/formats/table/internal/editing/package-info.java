/** A new format, made of a draft and of what a person chooses. */
@NullMarked
package waybill.formats.table.internal.editing;

import org.jspecify.annotations.NullMarked;
