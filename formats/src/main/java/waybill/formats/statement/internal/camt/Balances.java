package waybill.formats.statement.internal.camt;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The booked balances of a statement in one currency, and which of them stand before and after its entries. */
final class Balances {
    record Balance(long line, BigDecimal amount, @Nullable LocalDate date) {
        boolean isBefore(Balance other) {
            return date != null && other.date != null && date.isBefore(other.date);
        }
    }

    private static final Set<String> BOOKED = Set.of("OPBD", "PRCD", "CLBD", "ITBD");

    /** The subtype of an OPBD or a CLBD at the edge of a page. */
    private static final String OF_PAGE = "INTM";

    private final Map<String, Balance> earliest = new HashMap<>();
    private final Map<String, Balance> latest = new HashMap<>();
    private int interims;

    /** Null for an available, expected or forward balance, which the entries need not add up to. */
    static @Nullable String bookedType(Fields bal) {
        String type = bal.first("Tp/CdOrPrtry/Cd", "Tp/Cd", "Tp/CdOrPrtry/Prtry", "Tp/Prtry");
        return type != null && BOOKED.contains(type) ? type : null;
    }

    void add(String type, Fields bal) {
        Balance balance = new Balance(bal.line(), bal.signedAmount(), bal.date("Dt"));
        boolean interim = type.equals("ITBD");
        String key = !interim && OF_PAGE.equals(bal.first("Tp/SubTp/Cd")) ? type + OF_PAGE : type;
        earliest.merge(key, balance, (known, added) -> added.isBefore(known) ? added : known);
        latest.merge(key, balance, (known, added) -> added.isBefore(known) ? known : added);
        interims += interim ? 1 : 0;
    }

    @Nullable
    Balance opening(Page page) {
        Balance ofPage = firstOf(earliest, "OPBD" + OF_PAGE, "PRCD" + OF_PAGE);
        Balance stated = firstOf(earliest, "OPBD", "PRCD");
        if (ofPage != null && (stated == null || !page.first())) {
            return ofPage;
        }
        boolean interimOpens = interims > 1 || (!page.first() && page.last() && latest.containsKey("CLBD"));
        return interims > 0 && interimOpens && (stated == null || !page.first()) ? earliest.get("ITBD") : stated;
    }

    @Nullable
    Balance closing(Page page) {
        Balance stated = latest.get("CLBD");
        Balance interim = firstOf(latest, "CLBD" + OF_PAGE, "ITBD");
        if (stated == null || interim == null) {
            return stated == null ? interim : stated;
        }
        return page.last() ? stated : interim;
    }

    private static @Nullable Balance firstOf(Map<String, Balance> balances, String type, String otherwise) {
        return balances.getOrDefault(type, balances.get(otherwise));
    }
}
