package waybill.formats.statement.internal.camt;

import static waybill.formats.statement.internal.BankValues.firstReference;
import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.xml.XmlCursor;

/** One entry, with the payment that it books. The payments of a batch are only counted. */
final class Ntry {
    private static final List<String> AMOUNTS =
            List.of("AmtDtls/TxAmt/Amt", "AmtDtls/CntrValAmt/Amt", "AmtDtls/PrtryAmt/Amt");

    private final Fields fields;
    private @Nullable Fields payment;
    private long payments;

    Ntry(XmlCursor xml, Limits limits) {
        fields = new Fields(xml, limits, details -> payment = ++payments == 1 ? details : null);
    }

    Fields fields() {
        return fields;
    }

    /** Completes "3 entries are ...". Null if it is booked. */
    @Nullable
    String whyNotBooked(boolean bookedByDefault) {
        String status = fields.first("Sts/Cd", "Sts", "Sts/Prtry");
        if (status == null && bookedByDefault) {
            return null;
        }
        return switch (status == null ? "" : status.toUpperCase(Locale.ROOT)) {
            case "BOOK" -> null;
            case "PDNG", "FUTR" -> "pending";
            case "INFO" -> "for information only";
            default -> throw fields.unreadable("Sts", status, "BOOK, PDNG, FUTR or INFO");
        };
    }

    /** The signed amount that the details of a foreign entry give in the account's currency. */
    BigDecimal amountIn(String currency) {
        for (Fields source : payment == null ? List.of(fields) : List.of(fields, payment)) {
            for (String path : AMOUNTS) {
                BigDecimal amount = currency.equals(source.first(path + "@Ccy")) ? source.number(path) : null;
                if (amount != null) {
                    return fields.isDebit() ? amount.abs().negate() : amount.abs();
                }
            }
        }
        throw BadInputException.at(
                CauseKind.BAD_STATEMENT,
                fields.line(),
                "this Ntry is in " + fields.currency("Amt@Ccy") + ", and gives no amount in " + currency
                        + ", the account's currency." + ASK_AGAIN);
    }

    /** @param holder the statement's Acct */
    Entry toEntry(int statement, BigDecimal amount, @Nullable Fields holder) {
        LocalDate value = fields.date("ValDt");
        LocalDate booked = fields.date("BookgDt");
        booked = booked == null ? value : booked;
        if (booked == null) {
            throw fields.unreadable("BookgDt", null, "a date such as 2026-01-31");
        }
        return new Entry(
                fields.line(),
                statement,
                booked,
                value,
                amount,
                payment == null ? null : counterparty(payment, holder),
                description(),
                firstReference(
                        ofPayment("RmtInf/Strd/CdtrRefInf/Ref"),
                        ofPayment("RmtInf/Strd/CdtrRefInf/CdtrRef"),
                        ofPayment("Refs/EndToEndId"),
                        ofPayment("Refs/ChqNb"),
                        fields.first("NtryDtls/Btch/PmtInfId", "Btch/PmtInfId"),
                        fields.first("NtryDtls/Btch/MsgId", "Btch/MsgId")),
                firstReference(fields.first("AcctSvcrRef"), ofPayment("Refs/AcctSvcrRef")),
                null);
    }

    private @Nullable String ofPayment(String path) {
        return payment == null ? null : payment.first(path);
    }

    private @Nullable String description() {
        String text = payment == null ? null : payment.joined("RmtInf/Ustrd", "RmtInf/Strd/AddtlRmtInf", "AddtlTxInf");
        text = text == null ? fields.first("AddtlNtryInf") : text;
        return text == null && payments > 1 ? "Batch of " + payments + " payments" : text;
    }

    /** Who paid a credit, or was paid by a debit. In a return, most banks keep the roles of the payment that is undone. */
    private @Nullable String counterparty(Fields details, @Nullable Fields holder) {
        String role = fields.isDebit() ? "Cdtr" : "Dbtr";
        String opposite = fields.isDebit() ? "Dbtr" : "Cdtr";
        String party = party(details, role);
        String other = isHolder(details, opposite, holder) ? null : party(details, opposite);
        String reversal = fields.first("RvslInd");
        boolean undoes = "true".equals(reversal)
                || "1".equals(reversal)
                || details.first("RtrInf/Rsn/Cd", "RtrInf/Rsn/Prtry") != null;
        return other != null && (isHolder(details, role, holder) || (undoes && party == null)) ? other : party;
    }

    private static @Nullable String party(Fields details, String role) {
        String name = name(details, role);
        name = name == null ? name(details, "Ultmt" + role) : name;
        return name == null ? details.account("RltdPties/" + role + "Acct/Id") : name;
    }

    private static @Nullable String name(Fields details, String role) {
        String party = "RltdPties/" + role;
        return details.first(party + "/Nm", party + "/Pty/Nm", party + "/Agt/FinInstnId/Nm");
    }

    private static boolean isHolder(Fields details, String role, @Nullable Fields holder) {
        if (holder == null) {
            return false;
        }
        String account = details.account("RltdPties/" + role + "Acct/Id");
        String name = name(details, role);
        return account != null
                ? account.equals(holder.account("Id"))
                : name != null && name.equalsIgnoreCase(holder.first("Ownr/Nm"));
    }
}
