/** Maven Resolver, which has a class loader of its own. Only {@code Repositories.open} may name a class in here. */
@NullMarked
package waybill.app.internal.maven;

import org.jspecify.annotations.NullMarked;
