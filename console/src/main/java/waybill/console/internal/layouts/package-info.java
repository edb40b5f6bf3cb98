/** Table files as grids, and the formats that people make for them. */
@NullMarked
package waybill.console.internal.layouts;

import org.jspecify.annotations.NullMarked;
