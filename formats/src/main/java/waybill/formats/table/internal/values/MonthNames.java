package waybill.formats.table.internal.values;

import java.text.DateFormatSymbols;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of months, full and short, in the languages whose short names do not clash. */
public final class MonthNames {
    private static final Map<String, Integer> MONTHS = months();
    private static final Set<String> WEEKDAYS = Set.of(
            "mon",
            "monday",
            "tue",
            "tues",
            "tuesday",
            "wed",
            "wednesday",
            "thu",
            "thur",
            "thurs",
            "thursday",
            "fri",
            "friday",
            "sat",
            "saturday",
            "sun",
            "sunday");

    private MonthNames() {}

    /** From 1 to 12, or 0 for any other word. */
    public static int number(String word) {
        return MONTHS.getOrDefault(word.toLowerCase(Locale.ROOT), 0);
    }

    static boolean isWeekday(String word) {
        return WEEKDAYS.contains(word.toLowerCase(Locale.ROOT));
    }

    private static Map<String, Integer> months() {
        Map<String, Integer> months = new HashMap<>(Map.of("mär", 3, "mrz", 3));
        for (String language : List.of("en", "de", "de-AT", "fr", "es", "it", "nl", "pt")) {
            DateFormatSymbols symbols = DateFormatSymbols.getInstance(Locale.forLanguageTag(language));
            for (int month = 0; month < 12; month++) {
                for (String name : List.of(symbols.getMonths()[month], symbols.getShortMonths()[month])) {
                    months.putIfAbsent(name.replace(".", "").toLowerCase(Locale.ROOT), month + 1);
                    months.putIfAbsent(Cells.key(name), month + 1);
                }
            }
        }
        return Map.copyOf(months);
    }
}
