package waybill.delivery.store;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The ISO text of recent dates. A file has few days and many rows, and writing a date costs as much as reading it. */
final class DateTexts {
    private record Known(LocalDate date, String text) {}

    /** Threads share it without a lock: an entry never changes, and a lost one is made again. */
    private static final @Nullable Known[] KNOWN = new Known[4096];

    private DateTexts() {}

    static String of(LocalDate date) {
        int place =
                Math.floorMod(date.getYear() * 372 + date.getMonthValue() * 31 + date.getDayOfMonth(), KNOWN.length);
        Known known = KNOWN[place];
        if (known == null || !known.date().equals(date)) {
            known = new Known(date, date.toString());
            KNOWN[place] = known;
        }
        return known.text();
    }
}
