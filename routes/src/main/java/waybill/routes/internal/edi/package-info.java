/** The steps and the split language for X12 and EDIFACT. */
@NullMarked
package waybill.routes.internal.edi;

import org.jspecify.annotations.NullMarked;
