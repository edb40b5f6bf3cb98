package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/** A first reading of a whole file, for what its transactions need to know of the trailers that come after them. */
final class Survey {
    static final int MOST_INTERCHANGES = 250_000;

    private final List<String> digests = new ArrayList<>();
    private final Map<Long, Event.Close> faulty = new HashMap<>();
    private final MessageDigest content = sha256();
    private final long largestPiece;
    private @Nullable Fault firstStray;
    private long pieceSize;

    /** @param largestPiece the characters of one transaction, or of one stretch of stray text */
    Survey(Content edi, long largestPiece) throws IOException {
        this.largestPiece = largestPiece;
        try (EnvelopeReader reader = new EnvelopeReader(edi)) {
            for (Event event = reader.next(); event != null; event = reader.next()) {
                add(event);
            }
        }
    }

    /** One for each interchange: the same for the same parties, control numbers and segments, whenever it was sent. */
    List<String> digests() {
        return digests;
    }

    @Nullable
    Fault firstStray() {
        return firstStray;
    }

    /** The end of the group or interchange with this header, if anything is wrong with it. */
    Optional<Event.Close> faultyEndOf(Segment header) {
        return Optional.ofNullable(faulty.get(header.number()));
    }

    static String digestOf(List<String> digests) {
        MessageDigest all = sha256();
        digests.forEach(digest -> all.update(digest.getBytes(UTF_8)));
        return finish(all);
    }

    private void add(Event event) {
        if (event instanceof Event.Open open) {
            pieceSize = 0;
            if (open.level() == Level.INTERCHANGE) {
                content.reset();
            }
            digest(open.level() == Level.TRANSACTION ? open.header().text() : withoutTime(open.header()));
        } else if (event instanceof Event.Data data) {
            measure(data.segment());
        } else if (event instanceof Event.Stray stray) {
            firstStray = requireNonNullElse(firstStray, stray.fault());
            measure(stray.segment());
        } else if (event instanceof Event.Close close) {
            pieceSize = 0;
            digest(close.trailer() == null ? "" : close.trailer().text());
            // So that the same text with a terminator mended is new.
            close.faults().forEach(fault -> digest(fault.kind().name()));
            if (close.level() != Level.TRANSACTION && !close.faults().isEmpty()) {
                faulty.put(close.header().number(), close);
            }
            if (close.level() == Level.INTERCHANGE) {
                digests.add(finish(content));
            }
            if (Math.max(digests.size(), faulty.size()) > MOST_INTERCHANGES) {
                throw BadInputException.at(
                        CauseKind.TOO_LARGE,
                        close.header().line(),
                        "the file has more than " + MOST_INTERCHANGES
                                + " interchanges or faulty groups, the most that are read. Have it sent in smaller files.");
            }
        }
    }

    private void measure(Segment segment) {
        digest(segment.text());
        pieceSize += segment.text().length() + 2;
        if (pieceSize > largestPiece) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    segment.line(),
                    "by here one transaction, or text outside any, is larger than " + Sizes.show(largestPiece)
                            + ", the most that is held in memory. Have it sent in smaller parts, or raise limit.document-size and retry.");
        }
    }

    private static String withoutTime(Segment header) {
        Set<Integer> times = switch (header.tag()) {
            case "ISA" -> Set.of(9, 10);
            case "GS" -> Set.of(4, 5);
            default -> Set.of(4);
        };
        SortedMap<Fields.Place, String> values = header.fields().values();
        StringBuilder text = new StringBuilder();
        values.forEach((place, value) -> text.append(
                times.contains(place.element()) ? "" : place.element() + "." + place.component() + "=" + value + "\n"));
        return text.toString();
    }

    private void digest(String text) {
        content.update(text.getBytes(UTF_8));
        content.update((byte) '\n');
    }

    private static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, 20);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
