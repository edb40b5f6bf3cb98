/** What Camel's data formats need in order to work on Waybill's messages. */
@NullMarked
package waybill.routes.internal.dataformats;

import org.jspecify.annotations.NullMarked;
