/** Messages as the documents that people know them as, by the files in {@code config/documents/}. */
@NullMarked
package waybill.routes.internal.documents;

import org.jspecify.annotations.NullMarked;
