/** What a jar implements to add connectors. */
@NullMarked
package waybill.connectors.spi;

import org.jspecify.annotations.NullMarked;
