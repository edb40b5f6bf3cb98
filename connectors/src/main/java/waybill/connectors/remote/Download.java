package waybill.connectors.remote;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What has arrived of a partner's file.
 *
 * @param name on the server
 * @param stamp what the server said of the file before the download
 * @param size of the copy
 */
record Download(String name, Server.Stamp stamp, Path copy, long size, Original original) {
    /** What became of the file on the server. */
    enum Original {
        /** The bus was stopped or cut off before it could look. */
        UNKNOWN,
        UNCHANGED,
        /** It changed during the download, and is to be downloaded again. */
        CHANGED,
        /** The server removed it after a whole download. */
        REMOVED,
        /** It is gone or replaced, and no whole copy was made. */
        LOST
    }

    boolean isWhole() {
        return size == stamp.size() && original != Original.CHANGED && original != Original.LOST;
    }

    /** Whether it is to become a message, because no better copy can be had. */
    boolean isFinal() {
        return isWhole() || original == Original.LOST;
    }

    /** Why it must be parked, or null. */
    @Nullable
    String refusal() {
        if (isWhole()) {
            return size == 0 ? "The file is empty. Ask the sender to send it again." : null;
        }
        return (size == stamp.size()
                        ? "The file changed on the server during its download"
                        : "The download ended after " + size + " bytes, where the server had announced " + stamp.size())
                + ", and the server no longer has that file. This message holds what arrived."
                + " Ask the partner to send it again, or retry it if it is complete.";
    }
}
