/** BAI2 cash management reports. */
@NullMarked
package waybill.formats.statement.internal.bai2;

import org.jspecify.annotations.NullMarked;
