/** The operations of the API, a class for each subject. */
@NullMarked
package waybill.console.api;

import org.jspecify.annotations.NullMarked;
