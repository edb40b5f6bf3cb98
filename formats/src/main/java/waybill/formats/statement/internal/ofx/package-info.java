/** Open Financial Exchange, as SGML (version 1) and as XML (version 2). */
@NullMarked
package waybill.formats.statement.internal.ofx;

import org.jspecify.annotations.NullMarked;
