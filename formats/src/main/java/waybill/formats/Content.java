package waybill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read more than once, however large they are. */
public interface Content {
    InputStream open() throws IOException;

    long size();

    /** True when the bytes are UTF-8 made from a string, so that no encoding is detected or declared for them. */
    boolean isText();

    static Content of(byte[] bytes) {
        return new MemoryContent(bytes, false);
    }

    static Content of(String text) {
        return new MemoryContent(text.getBytes(UTF_8), true);
    }
}
