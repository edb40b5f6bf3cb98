/** Folders as a source and as a target. */
@NullMarked
package waybill.connectors.folder;

import org.jspecify.annotations.NullMarked;
