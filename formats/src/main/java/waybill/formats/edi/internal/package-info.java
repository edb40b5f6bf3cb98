/** X12 and EDIFACT: reading and writing, XML, and acknowledgements. */
@NullMarked
package waybill.formats.edi.internal;

import org.jspecify.annotations.NullMarked;
