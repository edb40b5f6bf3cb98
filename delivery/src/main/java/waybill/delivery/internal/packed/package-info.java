/** Zip, gzip and tar files, and the record's way back from an entry to the file that holds its bytes. */
@NullMarked
package waybill.delivery.internal.packed;

import org.jspecify.annotations.NullMarked;
