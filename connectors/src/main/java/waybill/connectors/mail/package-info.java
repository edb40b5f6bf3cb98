/** Mail by SMTP. */
@NullMarked
package waybill.connectors.mail;

import org.jspecify.annotations.NullMarked;
