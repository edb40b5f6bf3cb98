package waybill.routes.internal.edi;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Cleanup;
import waybill.connectors.Spool;
import waybill.connectors.Surroundings;
import waybill.delivery.Body;

/** A step's new body: in memory up to a limit, and from there in a spooled file that goes when the exchange ends. */
final class Overflow extends OutputStream {
    private final Exchange exchange;
    private final Surroundings surroundings;
    private final long limit;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private OutputStream out = memory;
    private @Nullable Path file;
    private long size;

    Overflow(Exchange exchange, Surroundings surroundings) {
        this.exchange = exchange;
        this.surroundings = surroundings;
        limit = surroundings.bodies().xml().limits().documentSize();
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        size += length;
        if (size > limit && file == null) {
            Path spooled = new Spool(surroundings.home()).newFile();
            Cleanup.whenDone(exchange, () -> Files.deleteIfExists(spooled));
            file = spooled;
            out = new BufferedOutputStream(Files.newOutputStream(spooled), 1 << 16);
            memory.writeTo(out);
        }
        out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** A {@link Body} or a {@link Spool.Made}. Call it after {@link #close}. */
    Object body() {
        return file == null ? bodyOf(memory.toByteArray()) : new Spool.Made(file, size);
    }

    /** It is text, for a queue, if it reads as UTF-8. */
    static Body bodyOf(byte[] bytes) {
        return Body.of(bytes, Bodies.asTextIfUtf8(Body.of(bytes)).isText());
    }
}
