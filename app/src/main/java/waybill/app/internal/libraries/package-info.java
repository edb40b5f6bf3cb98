/** Adds jars to a home's {@code lib/}. */
@NullMarked
package waybill.app.internal.libraries;

import org.jspecify.annotations.NullMarked;
