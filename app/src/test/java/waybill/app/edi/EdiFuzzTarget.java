package waybill.app.edi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import waybill.app.fixtures.Interchanges;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.edi.internal.Acknowledgement;
import waybill.formats.edi.internal.EdiDetector;
import waybill.formats.edi.internal.EdiFile;
import waybill.formats.edi.internal.EdiToXml;
import waybill.formats.edi.internal.Interchange;
import waybill.formats.edi.internal.Leniency;
import waybill.formats.edi.internal.Piece;

/**
 * What must hold for any bytes: they give pieces or a reason, a sound transaction reads again by itself, and an acknowledgement is
 * sound EDI.
 */
public final class EdiFuzzTarget {
    static final List<String> SEEDS = List.of(
            Interchanges.x12(1, "A1", "A2")
                    + Interchanges.x12(2, "B1")
                            .replace("*U*00401*", "*^*00501*")
                            .replace("~", ""),
            Interchanges.edifact(1, "A?+1", "\u00C42")
                    + Interchanges.edifact(2, "B*1").replace("? '", "?*'").replace("UNOC:3", "UNOY:4"),
            (Interchanges.x12(1, "A1")
                            + Interchanges.edifact(2, "B1")
                                    .replace("UNH", "UNG+ORDERS+A+B+260102:0900+5'UNH")
                                    .replace("UNZ", "UNE+1+5'UNZ"))
                    .replace("\n", "")
                    .replaceAll("(.{80})", "$1\r\n"));

    private static final LocalDateTime NOW = LocalDateTime.of(2026, 1, 2, 3, 4);
    private static final Pattern PLACE = Pattern.compile("^line \\d|^The file");
    private static final Pattern CAUSE_AND_NEXT_STEP = Pattern.compile("\\.\\s+\\S");

    private EdiFuzzTarget() {}

    /** Jazzer finds this method by its name. */
    public static void fuzzerTestOneInput(byte[] file) throws IOException {
        Content content = Content.of(file);
        EdiDetector.isEdi(content);
        String refusal = refusalOf(content);
        if (!refusal.isEmpty()) {
            assertThat(refusal).containsPattern(PLACE).containsPattern(CAUSE_AND_NEXT_STEP);
        }
        EdiFile pieces;
        try {
            pieces = new EdiFile(content, Limits.DEFAULT);
        } catch (BadInputException e) {
            assertThat(refusal).isNotEmpty();
            return;
        }
        try (pieces) {
            Map<Interchange, Acknowledgement> answers = new HashMap<>();
            for (Piece piece = pieces.next(); piece != null; piece = pieces.next()) {
                if (piece.within().isPresent()) {
                    check(
                            piece,
                            answers.computeIfAbsent(
                                    piece.within().get(), interchange -> Acknowledgement.of(interchange, true, NOW)));
                }
            }
        }
    }

    private static void check(Piece piece, Acknowledgement answer) throws IOException {
        if (piece instanceof Piece.Transaction transaction) {
            boolean sound = transaction.faults().isEmpty();
            if (sound) {
                assertSound(transaction.text());
            }
            answer.add(transaction, sound ? Acknowledgement.Result.ACCEPTED : Acknowledgement.Result.REJECTED);
        } else if (piece instanceof Piece.Leftover leftover) {
            assertThat(leftover.faults()).isNotEmpty();
            answer.add(leftover);
        } else {
            Optional<byte[]> written;
            try {
                written = answer.finish();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).containsPattern(CAUSE_AND_NEXT_STEP);
                return;
            }
            if (written.isPresent()) {
                assertSound(Content.of(written.get()));
            }
        }
    }

    private static void assertSound(Content edi) throws IOException {
        assertThat(refusalOf(edi)).matches("(?s)|.*which XML cannot carry.*");
    }

    /** Empty if it becomes XML. */
    private static String refusalOf(Content edi) throws IOException {
        try {
            EdiToXml.convert(edi, Leniency.of(""), note -> {}, OutputStream.nullOutputStream());
            return "";
        } catch (BadInputException e) {
            return e.getMessage();
        }
    }
}
