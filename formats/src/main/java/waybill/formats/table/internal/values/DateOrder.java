package waybill.formats.table.internal.values;

/** How to read a date of three numbers that does not start with a four-digit year. */
public enum DateOrder {
    MONTH_FIRST("month first"),
    DAY_FIRST("day first"),
    /** Holds only where it is declared. {@link YearFirstCheck} tells when to ask for that. */
    YEAR_FIRST("year first");

    private final String words;

    DateOrder(String words) {
        this.words = words;
    }

    /** The order that a file can prove instead of this one. */
    public DateOrder rival() {
        return switch (this) {
            case MONTH_FIRST -> DAY_FIRST;
            case DAY_FIRST -> MONTH_FIRST;
            case YEAR_FIRST -> YEAR_FIRST;
        };
    }

    public String words() {
        return words;
    }
}
