package waybill.formats.table.internal.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.values.Cells;

/** Writes the cells of a sheet as text that can be read in one way only: ISO dates, and numbers with a point. */
public final class SheetCells {
    /** Stands for a formula whose result the workbook does not hold. The cell's address follows it. */
    private static final String NOT_CALCULATED = "#NOT-CALCULATED!";

    private static final Pattern NOT_CALCULATED_AT = Pattern.compile(NOT_CALCULATED + "(\\w*)");
    private static final Set<String> ERRORS = Set.of(
            "#NULL!",
            "#DIV/0!",
            "#VALUE!",
            "#REF!",
            "#NAME?",
            "#NUM!",
            "#N/A",
            "#SPILL!",
            "#CALC!",
            "#FIELD!",
            "#BLOCKED!",
            "#CONNECT!",
            "#BUSY!",
            "#UNKNOWN!",
            "#GETTING_DATA",
            "#ERROR!");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i:general|am/pm)");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");
    /** A spreadsheet keeps this many digits; the rest is the noise of binary fractions. */
    private static final MathContext KEPT = new MathContext(15);

    private static final BigDecimal NOISE = new BigDecimal("1e-9");
    private static final int LAST_DAY = 2_958_465;
    private static final int SECONDS_A_DAY = 86_400;

    private enum Style {
        NUMBER,
        DATE,
        TIME
    }

    private final boolean from1904;
    private final Map<Integer, Style> styles = new HashMap<>();

    SheetCells(boolean from1904) {
        this.from1904 = from1904;
    }

    public String text(Cell cell) {
        Object value = cell.getValue();
        if (cell.getType() == CellType.ERROR) {
            return value != null && ERRORS.contains(value) ? value.toString() : "#VALUE!";
        }
        if (value == null) {
            return "";
        }
        if (value instanceof BigDecimal number) {
            return numeric(
                    number,
                    Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                    Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                    cell.getFormula() != null);
        }
        if (value instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        return ESCAPE.matcher(value.toString())
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    static String notCalculated(String address) {
        return NOT_CALCULATED + address;
    }

    public static boolean isNotCalculated(String cell) {
        return cell.contains(NOT_CALCULATED);
    }

    /** What is wrong with a cell that holds an error, as the rest of a sentence about its column; otherwise null. */
    public static @Nullable String errorIn(String cell) {
        if (isNotCalculated(cell)) {
            String address = NOT_CALCULATED_AT
                    .matcher(cell)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            return (address.isEmpty() ? "" : " in cell " + address)
                    + " is a formula that was never calculated. Recalculate the workbook in a spreadsheet program"
                    + " and save it, or put the value in.";
        }
        return ERRORS.contains(cell)
                ? " holds the error " + cell + ". Correct the formula, or put the value in."
                : null;
    }

    public static String join(List<String> cells) {
        return cells.stream()
                .map(cell -> NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(Collectors.joining(","));
    }

    String numeric(BigDecimal number, int formatId, String code, boolean isFormula) {
        if (Math.abs((long) number.scale()) > 40 || number.precision() - number.scale() > KEPT.getPrecision()) {
            // Written out, its missing digits would pass for zeros.
            return number.toString();
        }
        Style style = styles.computeIfAbsent(formatId, id -> style(id, code));
        double days = number.doubleValue();
        if (style != Style.NUMBER && days >= 0 && days <= LAST_DAY) {
            return moment(days, style);
        }
        BigDecimal kept = number.round(KEPT);
        if (isFormula) {
            // 1234.56 - 1234.5 is stored as 0.0599999999999454.
            BigDecimal near = number.setScale(4, RoundingMode.HALF_EVEN);
            kept = near.subtract(number).abs().compareTo(NOISE) < 0 ? near : kept;
        }
        String digits = kept.stripTrailingZeros().toPlainString();
        boolean padded = code.startsWith("00") && code.matches("0+") && Cells.skipDigits(digits, 0) == digits.length();
        return padded ? "0".repeat(Math.max(0, code.length() - digits.length())) + digits : digits;
    }

    private String moment(double days, Style style) {
        // Day 60 is 29 February 1900, which never was, and day 0 is what an empty formula shows.
        if (!from1904 && days < 61 && style == Style.DATE && days >= 1) {
            return BigDecimal.valueOf(days).stripTrailingZeros().toPlainString();
        }
        LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        LocalDateTime moment = origin.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY * 1000) / 1000);
        String time = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
        if (days < 1) {
            return time;
        }
        return moment.toLocalDate() + (time.equals("00:00:00") ? "" : " " + time);
    }

    /** The ranges are the built-in formats, whose codes a workbook does not spell out. */
    private static Style style(int id, String code) {
        if (code.isEmpty()) {
            if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
                return Style.DATE;
            }
            return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? Style.TIME : Style.NUMBER;
        }
        String letters = LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
        if (letters.contains("#") || letters.startsWith("0")) {
            return Style.NUMBER;
        }
        if (letters.contains("d") || letters.contains("y") || letters.contains("mmm")) {
            return Style.DATE;
        }
        return letters.contains("h") || letters.contains("s") ? Style.TIME : Style.NUMBER;
    }
}
