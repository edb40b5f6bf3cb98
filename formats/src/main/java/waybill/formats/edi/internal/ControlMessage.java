package waybill.formats.edi.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** EDIFACT's answer: one CONTRL, with UCI for the interchange, UCF for each group and UCM for each message. */
final class ControlMessage extends Acknowledgement {
    /** It covers the levels below, unless they are rejected by name. */
    private static final String ACKNOWLEDGED = "7";

    /** It covers all levels below, which are then not listed. */
    private static final String REJECTED = "4";

    private static final String NOT_SUPPORTED = "14";
    private static final String UNSPECIFIED = "18";
    private static final Map<Fault.Kind, String> CODES = Map.of(
            Fault.Kind.CUT_OFF,
            "13",
            Fault.Kind.BROKEN,
            UNSPECIFIED,
            Fault.Kind.REPEATED_NUMBER,
            "26",
            Fault.Kind.CONTROL_NUMBER,
            "28",
            Fault.Kind.COUNT,
            "29",
            Fault.Kind.EMPTY,
            "32");

    ControlMessage(Interchange interchange, boolean lenient, LocalDateTime now) {
        super(interchange, lenient, now);
    }

    @Override
    public String type() {
        return "CONTRL";
    }

    @Override
    Fields header() {
        Fields theirs = interchange.header;
        Fields unb = new Fields("UNB").copy(2, theirs, 3).copy(3, theirs, 2);
        if (theirs.get(1).matches("[A-Z]{4}")) {
            unb.set(1, theirs.get(1), theirs.get(1, 2).matches("[1-4]") ? theirs.get(1, 2) : "3");
        }
        return unb.set(11, theirs.get(11).equals("1") ? "1" : "");
    }

    @Override
    boolean answersWithoutGroup() {
        return true;
    }

    @Override
    void begin(EdiWriter out) throws IOException {
        Fields unh = switch (interchange.header.get(1, 2)) {
            case "4" -> new Fields("UNH").set(2, type(), "4", "1", "UN");
            case "1", "2" -> new Fields("UNH").set(2, type(), "2", "2", "UN");
            default -> new Fields("UNH").set(2, type(), "D", "3", "UN");
        };
        out.open(Level.TRANSACTION, unh);
        out.write(response("UCI", interchange.envelope));
    }

    @Override
    void beginGroup(EdiWriter out, Envelope begun) throws IOException {
        if (!isRejected(interchange.envelope)) {
            out.write(response("UCF", begun));
        }
    }

    @Override
    void report(EdiWriter out, Piece.Transaction transaction, Result result, boolean listed) throws IOException {
        if (!listed
                || isRejected(interchange.envelope)
                || (transaction.group != null && isRejected(transaction.group))) {
            return;
        }
        Fields unh = transaction.end.header().fields();
        Fields ucm =
                new Fields("UCM", unh.get(1), "", result == Result.ACCEPTED ? ACKNOWLEDGED : REJECTED).copy(2, unh, 2);
        List<Fault> faults = transaction.end.faults();
        if (result == Result.UNSUPPORTED) {
            ucm.set(4, NOT_SUPPORTED).set(5, "UNH");
        } else if (result == Result.REJECTED && faults.stream().allMatch(fault -> lenient && fault.isPardonable())) {
            ucm.set(4, UNSPECIFIED);
        } else {
            addError(ucm, 4, Level.TRANSACTION, faults);
        }
        out.write(ucm);
    }

    @Override
    void endGroup(EdiWriter out, Envelope ended) {
        // UCF has said it all.
    }

    @Override
    void end(EdiWriter out) throws IOException {
        out.close();
        out.close();
    }

    private Fields response(String tag, Envelope envelope) {
        Fields theirs = envelope.header().fields();
        Fields response = new Fields(tag, theirs.get(5), "", "", isRejected(envelope) ? REJECTED : ACKNOWLEDGED);
        addError(response.copy(2, theirs, 2).copy(3, theirs, 3), 5, envelope.level(), envelope.faults());
        return response;
    }

    /** There is room for one, so it is the gravest. */
    private static void addError(Fields segment, int element, Level level, List<Fault> faults) {
        faults.stream()
                .min(Comparator.comparing(Fault::isPardonable))
                .ifPresent(fault -> segment.set(element, requireNonNull(CODES.get(fault.kind())))
                        .set(
                                element + 1,
                                switch (fault.kind()) {
                                    case COUNT, CONTROL_NUMBER, CUT_OFF -> Standard.EDIFACT.trailer(level);
                                    case REPEATED_NUMBER -> Standard.EDIFACT.header(level);
                                    case EMPTY, BROKEN -> "";
                                }));
    }
}
