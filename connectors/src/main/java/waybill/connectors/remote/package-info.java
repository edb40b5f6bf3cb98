/** Partners' folders, by SFTP and FTP. */
@NullMarked
package waybill.connectors.remote;

import org.jspecify.annotations.NullMarked;
