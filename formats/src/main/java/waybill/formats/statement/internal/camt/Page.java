package waybill.formats.statement.internal.camt;

import org.jspecify.annotations.Nullable;

/** Where a message stands among the pages of its statement. */
record Page(boolean first, boolean last) {
    static final Page ONLY = new Page(true, true);

    static Page of(@Nullable String number, @Nullable String lastPage) {
        return new Page(number == null || number.matches("0*1?"), !"false".equals(lastPage) && !"0".equals(lastPage));
    }
}
