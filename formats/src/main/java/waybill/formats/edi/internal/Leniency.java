package waybill.formats.edi.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** The senders whose wrong counts and control numbers are only noted. */
public record Leniency(Set<String> senders) {
    /** @param list ids between commas, or {@code *} for all */
    public static Leniency of(String list) {
        return new Leniency(Arrays.stream(list.split(","))
                .map(String::strip)
                .filter(id -> !id.isEmpty())
                .collect(Collectors.toUnmodifiableSet()));
    }

    public boolean covers(String sender) {
        return senders.contains("*") || senders.contains(sender);
    }

    /** Refuses what has these faults, or gives a note for each that is pardoned. */
    public List<String> judge(List<Fault> faults, String sender) {
        List<Fault> held = faults.stream()
                .filter(fault -> !fault.isPardonable() || !covers(sender))
                .toList();
        if (!held.isEmpty()) {
            throw new BadInputException(CauseKind.BAD_EDI, Fault.reasonFor(held, sender));
        }
        return faults.stream()
                .map(fault -> "Passed, since its sender is lenient: " + fault.text())
                .toList();
    }
}
