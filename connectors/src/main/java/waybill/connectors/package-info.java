/** What all endpoints share: the message behind an exchange, its body in each form, and the home's resources. */
@NullMarked
package waybill.connectors;

import org.jspecify.annotations.NullMarked;
