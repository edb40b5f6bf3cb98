/** The HTTP API and the web pages. */
@NullMarked
package waybill.console;

import org.jspecify.annotations.NullMarked;
