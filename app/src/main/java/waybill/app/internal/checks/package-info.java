/** The findings of {@code config/checks/} in the status. */
@NullMarked
package waybill.app.internal.checks;

import org.jspecify.annotations.NullMarked;
