/** ISO 20022 cash management messages: CAMT.052, .053 and .054. */
@NullMarked
package waybill.formats.statement.internal.camt;

import org.jspecify.annotations.NullMarked;
