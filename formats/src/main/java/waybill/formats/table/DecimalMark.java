package waybill.formats.table;

/** What stands before the fraction of a number. The other of the two may group thousands. */
enum DecimalMark {
    POINT('.', "a decimal point"),
    COMMA(',', "a decimal comma");

    private final char symbol;
    private final String words;

    DecimalMark(char symbol, String words) {
        this.symbol = symbol;
        this.words = words;
    }

    DecimalMark rival() {
        return this == POINT ? COMMA : POINT;
    }

    char symbol() {
        return symbol;
    }

    String words() {
        return words;
    }
}
