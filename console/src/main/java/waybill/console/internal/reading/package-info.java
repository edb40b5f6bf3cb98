/** What messages say and what they have written, for people who read documents and accounts. */
@NullMarked
package waybill.console.internal.reading;

import org.jspecify.annotations.NullMarked;
