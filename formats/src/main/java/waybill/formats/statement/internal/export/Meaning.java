package waybill.formats.statement.internal.export;

/** What a word of {@code words.txt} stands for. */
enum Meaning {
    // Headers. Of the dates, the first that a file has is its booking date.
    BOOKING_DATE,
    DATE,
    STARTED_DATE,
    VALUE_DATE,
    /** The amount as it was booked, in a file that has several. */
    NET,
    AMOUNT,
    IN,
    OUT,
    BALANCE,
    FEE,
    /** Part of a header whose figures are not booked: a rate, or an amount in another currency. */
    FOREIGN,
    CURRENCY,
    OWN_ACCOUNT,
    /** The holder's account in some files, and the counterparty's in others. */
    ACCOUNT,
    OTHER_ACCOUNT,
    CARD,
    ID,
    REFERENCE,
    COUNTERPARTY,
    DESCRIPTION,
    STATE,
    MARK,
    TYPE,

    // Whole cells.
    MARK_IN,
    MARK_OUT,
    BOOKED,
    PENDING,
    VOID,

    // The start of a row's label.
    OPENING,
    CLOSING,
    TOTAL,

    // Words within an entry's text.
    HINT_IN,
    HINT_OUT,
    CARD_REPAID
}
