package waybill.formats.statement.internal;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a statement file says. A statement is an {@link Opening}, its entries and a {@link Closing}, which share a
 * number. The statements of one file may be interleaved, as the currencies of a CSV export are.
 */
public sealed interface StatementItem {
    /** The line of the file on which it starts, from 1. */
    long line();

    /**
     * @param statement numbers the file's statements from 0. Each has one account and one currency
     * @param account as the file names it, without spaces; null if it does not
     * @param currency the ISO 4217 code; null if the file does not tell
     * @param balance before the oldest entry; null if the file does not tell
     */
    record Opening(
            long line,
            int statement,
            @Nullable String account,
            @Nullable String currency,
            @Nullable BigDecimal balance,
            @Nullable LocalDate date)
            implements StatementItem {}

    /**
     * A booked entry.
     *
     * @param amount from the account holder's side, with its fee: money in is positive
     * @param reference the payer's or the payment's, for people
     * @param bankId the bank's own id of the entry, which is the same in every download. Never a row number or a placeholder
     * @param balance after the entry, if the file states it
     */
    record Entry(
            long line,
            int statement,
            LocalDate bookingDate,
            @Nullable LocalDate valueDate,
            BigDecimal amount,
            @Nullable String counterparty,
            @Nullable String description,
            @Nullable String reference,
            @Nullable String bankId,
            @Nullable BigDecimal balance)
            implements StatementItem {}

    /**
     * An entry that is counted and not loaded.
     *
     * @param why completes "3 entries are ...", such as "pending"
     */
    record LeftOut(long line, String why) implements StatementItem {}

    /** @param balance after the newest entry; null if the file does not tell */
    record Closing(
            long line,
            int statement,
            @Nullable BigDecimal balance,
            @Nullable LocalDate date) implements StatementItem {}

    /**
     * The entries contradict a total, a count or a running balance that the file states. It parks the file, unless a person
     * has asked for its rows all the same.
     *
     * @param cause a sentence with both figures and their difference
     */
    record Mismatch(long line, int statement, String cause) implements StatementItem {}
}
