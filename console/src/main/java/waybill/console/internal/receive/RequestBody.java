package waybill.console.internal.receive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Spool;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.console.http.Problem;
import waybill.delivery.Body;
import waybill.formats.BadInputException;

/** The body of a request. Its head is read first, since it may hold the login; the rest goes to disk. */
final class RequestBody implements AutoCloseable {
    /** The most of a body that is held in memory. */
    static final int HEAD = 64 << 10;

    /** How a zip file, a gzip file and text with a byte-order mark start. No charset applies to these. */
    private static final List<String> OWN_ENCODING =
            List.of("PK\3\4", "\u001f\u008b", "\u00ef\u00bb\u00bf", "\u00fe\u00ff", "\u00ff\u00fe");

    private final InputStream rest;
    private final boolean small;
    private final @Nullable Charset charset;
    private final @Nullable Cxml cxml;
    private final byte[] head;
    private final List<Path> files = new ArrayList<>();

    RequestBody(Context http, ReceiveLimits limits) {
        byte[] start;
        try {
            rest = decoded(new MeteredStream(http.req().getInputStream(), limits), http, limits);
            start = rest.readNBytes(HEAD);
        } catch (IOException e) {
            throw MeteredStream.unreadable(e);
        }
        small = start.length < HEAD;
        String first = new String(start, 0, Math.min(4, start.length), ISO_8859_1);
        charset = OWN_ENCODING.stream().anyMatch(first::startsWith) ? null : charsetOf(http);
        cxml = Cxml.in(start, charset).orElse(null);
        head = cxml == null ? start : cxml.headWithoutSecret();
    }

    /** Null unless the body is a cXML document. */
    @Nullable
    Cxml cxml() {
        return cxml;
    }

    /** Reads the rest. With a charset the body is text, whatever its XML declaration says. */
    Body read(Spool spool) throws IOException {
        Body bytes = store(spool, false, out -> {
            out.write(head);
            if (!small) {
                rest.transferTo(out);
            }
        });
        if (charset == null) {
            return bytes;
        }
        try {
            return store(spool, true, out -> {
                try (Reader in = new InputStreamReader(bytes.open(), charset.newDecoder())) {
                    Writer text = new OutputStreamWriter(out, UTF_8);
                    in.transferTo(text);
                    text.flush();
                }
            });
        } catch (CharacterCodingException e) {
            // Many clients say UTF-8 of any file. Its own declaration then decides, as it does in a folder.
            if (charset.equals(UTF_8)) {
                return bytes;
            }
            throw Problem.badRequest("The body is not in " + charset + ", as its Content-Type says. Correct that.");
        }
    }

    @Override
    public void close() {
        // One that is left is removed with the spool's other abandoned files.
        files.forEach(file -> FileUtil.deleteFile(file.toFile()));
    }

    private interface Writing {
        void to(OutputStream out) throws IOException;
    }

    private Body store(Spool spool, boolean text, Writing writing) throws IOException {
        if (small) {
            ByteArrayOutputStream out = new ByteArrayOutputStream(head.length);
            writing.to(out);
            return Body.of(out.toByteArray(), text);
        }
        Path file = spool.newFile();
        files.add(file);
        try (OutputStream out = Files.newOutputStream(file)) {
            writing.to(out);
        }
        return Body.streamed(() -> Files.newInputStream(file), Files.size(file), text);
    }

    private static InputStream decoded(InputStream sent, Context http, ReceiveLimits limits) throws IOException {
        String encoding = requireNonNullElse(http.header("Content-Encoding"), "identity");
        return switch (encoding.toLowerCase(Locale.ROOT)) {
            case "identity", "" -> sent;
            case "gzip", "x-gzip" -> new MeteredStream(new GZIPInputStream(sent, 8 << 10), limits);
            default ->
                throw new Problem(
                        415,
                        "The Content-Encoding " + BadInputException.quote(encoding)
                                + " is not read. Use gzip, or none.");
        };
    }

    private static @Nullable Charset charsetOf(Context http) {
        try {
            return ReceivingEndpoint.charsetOf(requireNonNullElse(http.header("Content-Type"), ""))
                    .orElse(null);
        } catch (IllegalArgumentException e) {
            throw new Problem(415, "The charset of the Content-Type is not known. Send UTF-8.");
        }
    }
}
