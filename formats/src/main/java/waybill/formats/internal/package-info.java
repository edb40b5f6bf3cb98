/** What the packages of this module share, and nobody else may rely on. */
@NullMarked
package waybill.formats.internal;

import org.jspecify.annotations.NullMarked;
