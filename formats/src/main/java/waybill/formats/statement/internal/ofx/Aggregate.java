package waybill.formats.statement.internal.ofx;

import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.ofx.Tags.Tag;

/** The values between a start tag and its end tag, such as those of one STMTTRN. */
record Aggregate(long line, Map<String, String> values) {
    private static final Set<String> READ = Set.of(
            "TRNTYPE",
            "DTPOSTED",
            "DTAVAIL",
            "TRNAMT",
            "FITID",
            "CORRECTFITID",
            "CORRECTACTION",
            "CHECKNUM",
            "REFNUM",
            "NAME",
            "EXTDNAME",
            "MEMO",
            "CURSYM",
            "CURRATE",
            "ACCTID",
            "BALAMT",
            "DTASOF",
            "CODE",
            "SEVERITY",
            "MESSAGE");

    /** A second one shows that two entries have run together. */
    private static final Set<String> SINGLE = Set.of("DTPOSTED", "TRNAMT");

    /** These end an aggregate whose own end tag is missing. */
    private static final Set<String> OUTER = Set.of(
            "OFX",
            "STMTRS",
            "CCSTMTRS",
            "INVSTMTRS",
            "BANKTRANLIST",
            "INVTRANLIST",
            "INVBANKTRAN",
            "STMTTRN",
            "STMTTRNP",
            "LEDGERBAL",
            "AVAILBAL");

    static Aggregate read(Tag start, Tags tags) throws IOException {
        Map<String, String> values = new HashMap<>();
        String end = "/" + start.name();
        boolean converted = false;
        for (Tag tag = tags.peek(); tag != null; tag = tags.peek()) {
            String name = tag.name();
            if (OUTER.contains(name.startsWith("/") ? name.substring(1) : name) || name.equals(end)) {
                return new Aggregate(start.line(), values);
            }
            tags.next();
            // ORIGCURRENCY describes an amount that is converted already, with the same tags as CURRENCY.
            converted = name.equals("ORIGCURRENCY") || (converted && !name.equals("CURRENCY"));
            if (tag.value() != null
                    && READ.contains(name)
                    && !(converted && name.startsWith("CUR"))
                    && values.putIfAbsent(name, tag.value()) != null
                    && SINGLE.contains(name)) {
                throw BadInputException.at(
                        CauseKind.BAD_STATEMENT,
                        tag.line(),
                        "this " + start.name() + " has a second " + name + "." + ASK_AGAIN);
            }
        }
        throw OfxReader.cutOff(tags.line(), start.name());
    }

    @Nullable
    String get(String name) {
        return values.get(name);
    }

    boolean is(String name, String value) {
        return value.equalsIgnoreCase(values.get(name));
    }
}
