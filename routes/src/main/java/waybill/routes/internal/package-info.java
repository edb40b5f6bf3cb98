/** The connectors that come with Waybill. */
@NullMarked
package waybill.routes.internal;

import org.jspecify.annotations.NullMarked;
