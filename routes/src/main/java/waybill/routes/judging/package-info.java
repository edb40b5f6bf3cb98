/** Judging routes without side effects: check, test and what-if. */
@NullMarked
package waybill.routes.judging;

import org.jspecify.annotations.NullMarked;
