/** What Camel's catalog says of its artifacts, and what it is told of Waybill's endpoints. */
@NullMarked
package waybill.routes.internal.catalog;

import org.jspecify.annotations.NullMarked;
