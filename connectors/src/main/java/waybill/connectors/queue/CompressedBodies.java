package waybill.connectors.queue;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.core.protocol.core.impl.wireformat.MessagePacketI;

/** Inflates bodies in place of Artemis's client, which reports a damaged one as an outage and keeps its bytes back. */
final class CompressedBodies {
    private static final String STILL_COMPRESSED = "_AMQ_WaybillCompressed";

    private CompressedBodies() {}

    /** Hides the mark of compression from this session's client, so that bodies arrive as the broker holds them. */
    static void receiveRaw(ClientSession session) {
        session.getSessionFactory().getServerLocator().addIncomingInterceptor((packet, connection) -> {
            if (packet instanceof MessagePacketI delivery
                    && delivery.getMessage().containsProperty(Message.HDR_LARGE_COMPRESSED)) {
                Object mark = delivery.getMessage().removeProperty(Message.HDR_LARGE_COMPRESSED);
                if (Boolean.parseBoolean(String.valueOf(mark))) {
                    delivery.getMessage().putBooleanProperty(STILL_COMPRESSED, true);
                }
            }
            return true;
        });
    }

    static boolean isCompressed(Message message) {
        return message.containsProperty(STILL_COMPRESSED);
    }

    /** Returns false, and leaves the file alone, if it is damaged or cut short. */
    static boolean inflate(Path file) throws IOException {
        Path inflated = file.resolveSibling(file.getFileName() + ".inflated");
        try {
            try (InputStream in = new InflaterInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
                Files.copy(in, inflated, StandardCopyOption.REPLACE_EXISTING);
            }
            Files.move(inflated, file, StandardCopyOption.REPLACE_EXISTING);
            return true;
        } catch (ZipException | EOFException damaged) {
            return false;
        } finally {
            Files.deleteIfExists(inflated);
        }
    }
}
