/** SWIFT MT940 statements, in the dialects that banks export. */
@NullMarked
package waybill.formats.statement.internal.mt940;

import org.jspecify.annotations.NullMarked;
