package waybill.formats;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

final class MemoryContent implements Content {
    private final byte[] bytes;
    private final boolean text;

    MemoryContent(byte[] bytes, boolean text) {
        this.bytes = bytes;
        this.text = text;
    }

    @Override
    public InputStream open() {
        return new ByteArrayInputStream(bytes);
    }

    @Override
    public long size() {
        return bytes.length;
    }

    @Override
    public boolean isText() {
        return text;
    }
}
