package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.files.SizedStream;

/** The bytes of a message: in memory when they are few, else read from where they lie each time they are needed. */
public final class Body {
    /** Sources hold a body of up to this many bytes in memory. */
    public static final int IN_MEMORY_BYTES = 1 << 20;

    public static final Body EMPTY = of(new byte[0]);

    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    private final Opener opener;
    private final byte @Nullable [] bytes;
    private final long size;
    private final boolean text;
    private @Nullable String checksum;
    private Consumer<String> check = any -> {};

    private Body(Opener opener, byte @Nullable [] bytes, long size, boolean text) {
        this.opener = opener;
        this.bytes = bytes;
        this.size = size;
        this.text = text;
    }

    public static Body of(byte[] bytes) {
        return of(bytes, false);
    }

    public static Body of(String text) {
        return of(text.getBytes(UTF_8), true);
    }

    public static Body of(byte[] bytes, boolean text) {
        return new Body(() -> new ByteArrayInputStream(bytes), bytes, bytes.length, text);
    }

    /** Reading it fails if the opener gives more or fewer bytes than {@code size}. */
    public static Body streamed(Opener opener, long size, boolean text) {
        return new Body(() -> new SizedStream(opener.open(), size, "A message's body", false), null, size, text);
    }

    /** The first {@code size} bytes of a file. Reading them, here or later, fails if the file has fewer. */
    public static Body ofFile(Path file, long size, boolean text) throws IOException {
        Opener opener = () -> new SizedStream(Files.newInputStream(file), size, file.toString(), true);
        if (size > IN_MEMORY_BYTES) {
            return new Body(opener, null, size, text);
        }
        try (InputStream in = opener.open()) {
            byte[] bytes = new byte[(int) size];
            in.readNBytes(bytes, 0, bytes.length);
            return of(bytes, text);
        }
    }

    /** The same bytes. Their checksum, when it is first asked for, must pass a check, which throws if it does not. */
    Body checkedBy(Consumer<String> check) {
        Body checked = new Body(opener, bytes, size, text);
        checked.check = check;
        return checked;
    }

    public InputStream open() throws IOException {
        return opener.open();
    }

    public long size() {
        return size;
    }

    /** True when the bytes are the UTF-8 of a string, as for a JMS text message. */
    public boolean isText() {
        return text;
    }

    /** All of the bytes; the caller has checked {@link #size}, and does not change them. */
    public byte[] bytes() {
        if (bytes != null) {
            return bytes;
        }
        try (InputStream in = open()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** SHA-256, in hex. */
    public String checksum() {
        if (checksum == null) {
            try {
                MessageDigest digest = MessageDigest.getInstance("SHA-256");
                if (bytes != null) {
                    digest.update(bytes);
                } else {
                    try (InputStream in = new DigestInputStream(open(), digest)) {
                        in.transferTo(OutputStream.nullOutputStream());
                    }
                }
                String found = HexFormat.of().formatHex(digest.digest());
                check.accept(found);
                checksum = found;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("Every Java has SHA-256", e);
            }
        }
        return checksum;
    }
}
