package waybill.formats.table.internal.values;

import java.text.DateFormatSymbols;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of months, full and short. */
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

    /** As {@link #number}, in the other languages of Europe. A name that is two months, as listopad is, gives 0. */
    static int numberInFurtherLanguages(String word) {
        return Further.MONTHS.getOrDefault(word.toLowerCase(Locale.ROOT), 0);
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

    /** A class of its own, so that these locales load only for a file that needs them. */
    private static final class Further {
        static final Map<String, Integer> MONTHS = new HashMap<>();

        static {
            for (String language : "sv da nb fi is pl cs sk sl hr hu ro bg ru uk el tr et lv lt ca".split(" ", -1)) {
                Locale locale = Locale.forLanguageTag(language);
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, locale).replaceAll("^de |^d’|\\.", "");
                        add(name, month);
                        add(name.toUpperCase(locale), month);
                    }
                }
            }
        }

        private static void add(String name, Month month) {
            MONTHS.merge(name.toLowerCase(Locale.ROOT), month.getValue(), (one, other) -> one.equals(other) ? one : 0);
        }
    }
}
