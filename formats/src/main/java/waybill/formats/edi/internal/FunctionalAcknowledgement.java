package waybill.formats.edi.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** X12's answer: a 997 for each group. Those for the same application and version share a group of the answer. */
final class FunctionalAcknowledgement extends Acknowledgement {
    private static final Map<Fault.Kind, String> TRANSACTION_CODES = Map.of(
            Fault.Kind.CUT_OFF,
            "2",
            Fault.Kind.CONTROL_NUMBER,
            "3",
            Fault.Kind.COUNT,
            "4",
            Fault.Kind.BROKEN,
            "5",
            Fault.Kind.REPEATED_NUMBER,
            "23");
    private static final Map<Fault.Kind, String> GROUP_CODES =
            Map.of(Fault.Kind.CUT_OFF, "3", Fault.Kind.CONTROL_NUMBER, "4", Fault.Kind.COUNT, "5");

    /** The sender, receiver and version of the answer's open group. */
    private List<String> address = List.of();

    private boolean from5010;
    private int received;
    private int accepted;
    private boolean noted;

    FunctionalAcknowledgement(Interchange interchange, boolean lenient, LocalDateTime now) {
        super(interchange, lenient, now);
    }

    @Override
    public String type() {
        return "997";
    }

    @Override
    Fields header() {
        Fields isa = new Fields("ISA");
        Map.of(5, 7, 6, 8, 7, 5, 8, 6, 11, 11, 12, 12, 15, 15)
                .forEach((ours, theirs) -> isa.copy(ours, interchange.header, theirs));
        return isa;
    }

    @Override
    boolean answersWithoutGroup() {
        return false;
    }

    @Override
    void begin(EdiWriter out) {
        // A 997 says nothing of the interchange.
    }

    @Override
    void beginGroup(EdiWriter out, Envelope begun) throws IOException {
        Fields gs = begun.header().fields();
        // An X names the guide of one transaction set, which is not the 997's.
        String version = gs.get(8).replaceFirst("^(\\d{6})X\\d.*", "$1");
        List<String> wanted = List.of(gs.get(3), gs.get(2), version);
        if (!wanted.equals(address)) {
            if (!address.isEmpty()) {
                out.close();
            }
            address = wanted;
            out.open(Level.GROUP, new Fields("GS", "FA", gs.get(3), gs.get(2), "", "", "", "X", version));
        }
        from5010 = version.compareTo("005010") >= 0;
        received = 0;
        accepted = 0;
        noted = false;
        out.open(Level.TRANSACTION, new Fields("ST", type()));
        out.write(new Fields("AK1", gs.get(1), gs.get(6), from5010 ? gs.get(8) : ""));
    }

    @Override
    void report(EdiWriter out, Piece.Transaction transaction, Result result, boolean listed) throws IOException {
        boolean faulty = !transaction.faults().isEmpty();
        received++;
        accepted += result == Result.ACCEPTED ? 1 : 0;
        noted |= faulty;
        if (!listed) {
            return;
        }
        Fields st = transaction.end.header().fields();
        Set<String> codes = codes(transaction.end.faults(), TRANSACTION_CODES);
        boolean forItsEnvelope = isRejected(interchange.envelope) || isRejected(requireNonNull(transaction.group));
        boolean forItsSyntax = !lenient && faulty;
        if (result == Result.UNSUPPORTED) {
            codes.add("1");
        } else if (result == Result.REJECTED
                && !forItsEnvelope
                && !forItsSyntax
                && transaction.faults().stream().allMatch(Fault::isPardonable)) {
            codes.add("5");
        }
        out.write(new Fields("AK2", st.get(1), st.get(2), from5010 ? st.get(3) : ""));
        out.write(withCodes(new Fields("AK5", result != Result.ACCEPTED ? "R" : faulty ? "E" : "A"), 2, codes));
    }

    @Override
    void endGroup(EdiWriter out, Envelope ended) throws IOException {
        Segment trailer = ended.faultyEnd() == null ? null : ended.faultyEnd().trailer();
        String stated = trailer == null ? "" : trailer.fields().get(1);
        String result = accepted == 0 ? "R" : accepted < received ? "P" : noted ? "E" : "A";
        Fields ak9 = new Fields(
                "AK9", result, stated.matches("\\d{1,6}") ? stated : "" + received, "" + received, "" + accepted);
        out.write(withCodes(ak9, 5, codes(ended.faults(), GROUP_CODES)));
        out.close();
    }

    @Override
    void end(EdiWriter out) throws IOException {
        out.close();
        out.close();
    }

    private static Set<String> codes(List<Fault> faults, Map<Fault.Kind, String> known) {
        return faults.stream()
                .map(fault -> known.get(fault.kind()))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Fields withCodes(Fields segment, int firstElement, Set<String> codes) {
        int element = firstElement;
        for (String code : codes) {
            segment.set(element++, code);
        }
        return segment;
    }
}
