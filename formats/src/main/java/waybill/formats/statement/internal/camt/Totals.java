package waybill.formats.statement.internal.camt;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import waybill.formats.internal.Money;

/** Counts and sums entries, to compare them with a TxsSummry. */
final class Totals {
    private long credits;
    private long debits;
    private BigDecimal moneyIn = BigDecimal.ZERO;
    private BigDecimal moneyOut = BigDecimal.ZERO;

    void add(boolean debit, BigDecimal amount) {
        if (debit) {
            debits++;
            moneyOut = moneyOut.add(amount.abs());
        } else {
            credits++;
            moneyIn = moneyIn.add(amount);
        }
    }

    /** The first figure of the summary that the entries contradict, as a sentence. Null if there is none. */
    @Nullable
    String contradiction(Fields summary) {
        BigDecimal net = moneyIn.subtract(moneyOut);
        BigDecimal sum = size(summary, "TtlNtries/Sum");
        // The standard means the sum without signs, but some banks write the net amount.
        boolean sumIsNet = sum != null && sum.compareTo(net.abs()) == 0;
        BigDecimal statedNet = size(summary, "TtlNtries/TtlNetNtry/Amt");
        statedNet = statedNet == null ? size(summary, "TtlNtries/TtlNetNtryAmt") : statedNet;
        String side = summary.first("TtlNtries/TtlNetNtry/CdtDbtInd", "TtlNtries/CdtDbtInd");
        if (statedNet != null && (side == null ? net.signum() < 0 : side.equals("DBIT"))) {
            statedNet = statedNet.negate();
        }
        Figure[] figures = {
            new Figure("number of entries", size(summary, "TtlNtries/NbOfNtries"), credits + debits),
            new Figure("number of credits", size(summary, "TtlCdtNtries/NbOfNtries"), credits),
            new Figure("number of debits", size(summary, "TtlDbtNtries/NbOfNtries"), debits),
            new Figure("sum of credits", size(summary, "TtlCdtNtries/Sum"), moneyIn),
            new Figure("sum of debits", size(summary, "TtlDbtNtries/Sum"), moneyOut),
            new Figure("sum of entries", sumIsNet ? null : sum, moneyIn.add(moneyOut)),
            new Figure("net amount", statedNet, net)
        };
        for (Figure figure : figures) {
            BigDecimal stated = figure.stated();
            if (stated != null && stated.compareTo(figure.found()) != 0) {
                return "The statement's summary (TxsSummry) gives the " + figure.name() + " as "
                        + Money.text(stated) + ", but its entries make "
                        + Money.text(figure.found()) + ": a difference of "
                        + Money.text(stated.subtract(figure.found()).abs()) + ".";
            }
        }
        return null;
    }

    private static @Nullable BigDecimal size(Fields summary, String path) {
        BigDecimal number = summary.number(path);
        return number == null ? null : number.abs();
    }

    private record Figure(String name, @Nullable BigDecimal stated, BigDecimal found) {
        Figure(String name, @Nullable BigDecimal stated, long found) {
            this(name, stated, BigDecimal.valueOf(found));
        }
    }
}
