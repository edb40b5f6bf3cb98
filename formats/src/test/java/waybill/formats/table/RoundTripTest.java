package waybill.formats.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import waybill.formats.Content;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;

class RoundTripTest {
    @Property(seed = "1")
    void amountsComeBack(
            @ForAll @LongRange(min = -99_999_999_999_999L, max = 99_999_999_999_999L) long cents,
            @ForAll DecimalMark mark,
            @ForAll @IntRange(max = 3) int grouping,
            @ForAll @IntRange(max = 3) int style) {
        BigDecimal amount = BigDecimal.valueOf(cents, 2);
        String grouper = List.of("", String.valueOf(mark.rival().symbol()), "'", "\u00a0")
                .get(grouping);
        String digits = String.format(Locale.ROOT, "%,.2f", amount.abs())
                .replace(',', '_')
                .replace('.', mark.symbol())
                .replace("_", grouper);
        List<String> styles =
                cents < 0 ? List.of("-%s", "($%s)", "%s-", "-%s €") : List.of("%s", "$%s", "+%s", "%s CHF");

        assertThat(Amounts.read(styles.get(style).formatted(digits), mark)).isEqualTo(amount);
    }

    @Property(seed = "2")
    void datesComeBack(@ForAll @IntRange(max = 36_524) int day, @ForAll("datePatterns") String pattern) {
        LocalDate date = LocalDate.ofEpochDay(day);
        String cell = DateTimeFormatter.ofPattern(pattern, Locale.US).format(date.atTime(13, 5));
        DateOrder order = pattern.startsWith("d") ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;

        assertThat(Dates.read(cell, order, 1970)).isEqualTo(date);
    }

    @Property(seed = "3", tries = 150)
    void recordsComeBack(
            @ForAll @Size(min = 1, max = 6) List<@From("texts") String> texts,
            @ForAll @IntRange(max = 3) int separator,
            @ForAll @IntRange(max = 2) int lineEnd,
            @ForAll boolean header,
            @ForAll boolean utf16)
            throws IOException {
        String between = ",;\t|".substring(separator, separator + 1);
        String end = List.of("\n", "\r\n", "\r").get(lineEnd);
        StringBuilder file = new StringBuilder(header ? Reading.HEADER.strip().replace(",", between) + end : "");
        for (String text : texts) {
            String cell = '"' + text.replace("\"", "\"\"") + '"';
            file.append(String.join(between, "2/3/09", cell, "007", "", "cash", "1.50", "", cell))
                    .append(end);
        }

        Reading reading = Reading.of(Content.of(file.toString().getBytes(utf16 ? "UTF-16" : "UTF-8")), Reading.LEDGER);

        assertThat(reading.shown())
                .isEqualTo(texts.stream()
                        .map(text -> "2009-02-03|" + text + "|007|null|CASH|1.50|null|" + text)
                        .toList());
    }

    @Provide
    Arbitrary<String> datePatterns() {
        return Arbitraries.of(
                "MM/dd/yy",
                "M/d/yyyy h:mm a",
                "dd.MM.yyyy",
                "d-M-yy",
                "yyyy-MM-dd'T'HH:mm:ss",
                "yyyyMMdd",
                "dd-MMM-yy",
                "MMMM d, yyyy",
                "EEE, d MMM yyyy HH:mm");
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings()
                .withChars("ab1é語 ,;|\t\"\r\n=")
                .ofMaxLength(12)
                .map(text -> "<" + text + ">");
    }
}
