/** Writes to the file system that outlive a power cut. */
@NullMarked
package waybill.delivery.internal.files;

import org.jspecify.annotations.NullMarked;
