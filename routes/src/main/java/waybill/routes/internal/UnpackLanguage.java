package waybill.routes.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.support.ExpressionAdapter;
import org.apache.camel.support.LanguageSupport;
import waybill.connectors.Bodies;
import waybill.connectors.Cleanup;
import waybill.connectors.Handlings;
import waybill.connectors.Names;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.internal.files.SizedStream;
import waybill.delivery.internal.packed.PackedFile;
import waybill.delivery.internal.packed.UnpackLimits;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/**
 * The {@code unpack} language, for a split. An archive streams as its entries; any other file passes whole. Its expression
 * is the code page of those names in an archive that are not Unicode.
 */
public final class UnpackLanguage extends LanguageSupport {
    public static final String NAME = "unpack";

    /**
     * The body of one exchange of the split.
     *
     * @param number from 1; 0 if the archive is not its message's own body, so that the record must keep the entry
     */
    public record Entry(int number, String name, String path, Body body) {}

    private final Bodies bodies;
    private final UnpackLimits limits;

    public UnpackLanguage(Bodies bodies, Names settings) {
        this.bodies = bodies;
        limits = new UnpackLimits(
                settings.setting("limit.unpacked-size").map(Sizes::parse).orElse(UnpackLimits.DEFAULT.size()),
                settings.setting("limit.archive-entries").map(Integer::valueOf).orElse(UnpackLimits.DEFAULT.entries()));
    }

    @Override
    public Predicate createPredicate(String codePage) {
        throw new ConfigException("the unpack language is for a split, and cannot be a condition.");
    }

    @Override
    public Expression createExpression(String codePage) {
        Charset names;
        try {
            names = Charset.forName(codePage.strip());
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    "the expression of unpack is the code page of the names in an archive, such as IBM437, and "
                            + codePage + " is none.",
                    e);
        }
        return new ExpressionAdapter() {
            @Override
            public Object evaluate(Exchange exchange) {
                try {
                    return partsOf(exchange, names);
                } catch (IOException e) {
                    throw refusal(e);
                }
            }
        };
    }

    private Object partsOf(Exchange exchange, Charset names) throws IOException {
        Content content = bodies.content(exchange);
        Body archive = Body.streamed(content::open, content.size(), content.isText());
        List<Long> sizes;
        try (PackedFile file = PackedFile.open(archive, names, limits).orElse(null)) {
            if (file == null) {
                return Collections.singletonList(exchange.getMessage().getBody());
            }
            sizes = verify(file);
        }
        Handling message = Handlings.of(exchange);
        String start = message.origin().entry();
        // After a wait, the message has another body than its record.
        boolean onRecord = bodies.isWhole(exchange, message) && (start == null || start.equals(Handlings.TOP));
        PackedFile file = PackedFile.open(archive, names, limits).orElseThrow();
        Cleanup.whenDone(exchange, file);
        return IntStream.range(0, sizes.size())
                .mapToObj(i -> nextOf(file, onRecord ? i + 1 : 0, sizes.get(i), message.name()))
                .iterator();
    }

    /** Reads all of it before any step has seen an entry. Returns the size of each. */
    private List<Long> verify(PackedFile file) throws IOException {
        List<Long> sizes = new ArrayList<>();
        for (PackedFile.Entry entry = file.next(); entry != null; entry = file.next()) {
            limits.requireEntries(sizes.size() + 1L);
            CRC32 crc = new CRC32();
            try (InputStream in = new CheckedInputStream(
                    entry.size() < 0
                            ? file.content()
                            : new SizedStream(file.content(), entry.size(), entry.path(), false),
                    crc)) {
                sizes.add(in.transferTo(OutputStream.nullOutputStream()));
            }
            if (entry.crc() >= 0 && entry.crc() != crc.getValue()) {
                throw new IOException("The checksum of " + entry.path() + " is wrong");
            }
        }
        if (sizes.isEmpty()) {
            throw new BadInputException(
                    CauseKind.EMPTY,
                    "The archive holds no files, or only hidden ones. Ask the sender to send it again.");
        }
        return sizes;
    }

    private Entry nextOf(PackedFile file, int number, long size, String archiveName) {
        try {
            PackedFile.Entry entry = requireNonNull(file.next());
            Body body;
            if (size > Body.IN_MEMORY_BYTES && number > 0) {
                body = Body.streamed(file.opener(), size, false);
            } else {
                body = Body.of(bodies.requireSmall(Body.streamed(file::content, size, false))
                        .bytes());
            }
            // As for gunzip, the name of a gzip file counts before the one inside it.
            String unzipped = archiveName.replaceFirst("(?i)(?<=.)\\.gz$", "");
            boolean namedOutside = entry.size() < 0 && (entry.name().isEmpty() || !unzipped.equals(archiveName));
            String name = namedOutside ? unzipped : entry.name();
            return new Entry(number, name.replaceAll("\\p{Cntrl}", "_"), entry.size() < 0 ? name : entry.path(), body);
        } catch (IOException e) {
            throw refusal(e);
        }
    }

    private static BadInputException refusal(IOException failure) {
        return new BadInputException(
                CauseKind.DAMAGED,
                Causes.find(failure, PackedFile.RefusedException.class)
                        .map(Throwable::getMessage)
                        .orElseGet(() -> "The archive is cut or damaged, so none of it is loaded. "
                                + Causes.sentence(requireNonNullElse(failure.getMessage(), "It ends too early"))
                                + " Ask the sender to send it again."));
    }
}
