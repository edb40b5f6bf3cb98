package waybill.formats;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Byte counts as people write them. */
public final class Sizes {
    private static final List<String> UNITS = List.of("bytes", "KB", "MB", "GB", "TB");

    private Sizes() {}

    /** {@code 16 MB}; a KB is 1,024 bytes. */
    public static String show(long bytes) {
        int unit = 0;
        double value = bytes;
        while (value >= 1024 && unit < UNITS.size() - 1) {
            value /= 1024;
            unit++;
        }
        return String.format(Locale.ROOT, value == Math.rint(value) ? "%.0f %s" : "%.1f %s", value, UNITS.get(unit));
    }

    /** @throws IllegalArgumentException if it is not a whole number with an optional KB, MB or GB */
    public static long parse(String text) {
        Matcher size = Pattern.compile("(?i)(\\d{1,12}) ?(?:([KMG])B?|B)?").matcher(text);
        if (!size.matches()) {
            throw new IllegalArgumentException("a size such as 500KB, 16MB or 2GB");
        }
        String unit = size.group(2);
        int shift = unit == null ? 0 : 10 * ("KMG".indexOf(unit.toUpperCase(Locale.ROOT)) + 1);
        return Math.min(Long.parseLong(size.group(1)), Long.MAX_VALUE >> shift) << shift;
    }
}
