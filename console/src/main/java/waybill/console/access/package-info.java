/** Users, tokens, broker accounts and sessions. */
@NullMarked
package waybill.console.access;

import org.jspecify.annotations.NullMarked;
