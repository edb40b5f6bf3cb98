/** What every reader shares: content, limits, and the errors that users read. */
@NullMarked
package waybill.formats;

import org.jspecify.annotations.NullMarked;
