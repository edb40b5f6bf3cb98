/** What every operation of the API shares: its declaration, its request, its errors and who may call it. */
@NullMarked
package waybill.console.http;

import org.jspecify.annotations.NullMarked;
