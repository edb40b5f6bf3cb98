package waybill.delivery.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Reads exactly as many bytes as a body is said to have, so that no copy of it is short in silence. */
public final class SizedStream extends InputStream {
    private final InputStream in;
    private final long size;
    private final String name;
    private final boolean mayGoOn;
    private long read;

    /** @param mayGoOn whether bytes beyond the size are left unread, and not taken for a fault */
    public SizedStream(InputStream in, long size, String name, boolean mayGoOn) {
        this.in = in;
        this.size = size;
        this.name = name;
        this.mayGoOn = mayGoOn;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (read == size) {
            if (!mayGoOn && in.read() >= 0) {
                throw new IOException(name + " has more than its " + size + " bytes");
            }
            return -1;
        }
        int count = in.read(buffer, offset, (int) Math.min(length, size - read));
        if (count < 0) {
            throw new EOFException(name + " ends after " + read + " of its " + size + " bytes");
        }
        read += count;
        return count;
    }

    @Override
    public int available() throws IOException {
        return (int) Math.min(in.available(), size - read);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
