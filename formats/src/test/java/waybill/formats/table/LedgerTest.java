package waybill.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static waybill.formats.table.Reading.HEADER;
import static waybill.formats.table.Reading.ROW;
import static waybill.formats.table.Reading.VALUES;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.BadInputException;

class LedgerTest {
    @Test
    void appliesTheDeclaredRulesAndAccountsForEveryRow() throws IOException {
        Reading reading = Reading.of(HEADER + ROW + ROW + """
                3/1/09, Ann ,0042,, tithe ,"$1,234.56",,
                3/1/09,Bo,1,,cash,($5.00),,
                3/1/09,Cy,1,,cash,,-0.01,
                3/1/09,Di,1,,cash,abc,,
                """);

        assertThat(reading.shown())
                .containsExactly(
                        VALUES,
                        VALUES,
                        "2009-03-01|Ann|0042|null|TITHE|1234.56|null|null",
                        "filtered",
                        "filtered",
                        "line 7: depositAmount \"abc\" is not a number. Write it as 1234.56, or leave it empty.");
        assertThat(reading.summary())
                .isEqualTo(new TableSummary(
                        6,
                        3,
                        2,
                        1,
                        0,
                        Map.of("depositAmount", new BigDecimal("1334.56"), "paymentAmount", new BigDecimal("0.00")),
                        reading.summary().notes()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "02/30/09,P,1,,T,$5.00,,",
                "abc,P,1,,T,abc,,",
                "abc,Name,,,Check,,,comments",
                ",Total Fitness,,,,$5.00,,",
                ",Total,1,,Rent,$5.00,,",
                "02/22/09,P,1,,T,$1,234.56,$0.00,",
                "02/22/09,P,1,,T,$1,234.56,$0.00",
                "02/22/09,P,1,,T,1234567890123.45,,",
                "02/22/09,P,1,,T,$5",
                "02/2",
                "22 Feb",
                "02/22/09,P,1,,T,$5.00,,\"cut",
                "02/22/09;P;1;;T;5;;",
                "Feb 22 2009;P;1;;T;5;;",
                ",P,,,,,,",
                "abc,P"
            })
    void rejectsABadRowWhereverItStands(String bad) throws IOException {
        for (String top : List.of("", HEADER)) {
            for (int above = 0; above <= 2; above++) {
                Reading reading = Reading.of(top + ROW.repeat(above) + bad + "\n" + ROW.repeat(2 - above));

                assertThat(reading.rows().get(above))
                        .isInstanceOfSatisfying(
                                Row.Rejected.class,
                                row -> assertThat(row.text()).isEqualTo(bad));
                assertThat(reading.summary().accepted()).isEqualTo(2);
            }
        }
    }

    @Test
    void refusesTheFileAtTheEleventhBadRow() throws IOException {
        String bad = ROW.replace("$50.00", "abc");

        assertThat(Reading.of(ROW + bad.repeat(10)).summary().rejected()).isEqualTo(10);
        assertThatThrownBy(() -> Reading.of(ROW + bad.repeat(11)))
                .hasMessageContainingAll("more than 10 bad rows", "line 2: ", "line 3: ");
    }

    @ParameterizedTest
    @MethodSource
    void skipsWhatStandsAroundTheData(String text, int skipped) throws IOException {
        Reading reading = Reading.of(text);

        assertThat(reading.shown()).containsExactly(VALUES, VALUES);
        assertThat(reading.summary().skipped()).isEqualTo(skipped);
    }

    static Stream<Arguments> skipsWhatStandsAroundTheData() {
        return Stream.of(
                arguments("Parish ledger\nPeriod,02/01/09,02/28/09\n\n" + HEADER + ROW + ROW, 3),
                arguments("2009 Ledger,,,,,,,\nAccount:,123\n" + ROW + ROW, 2),
                arguments(ROW + "\n,,,,,,,\n" + ROW + "\u001a", 3),
                arguments(ROW + "Subtotal for February,,,,,$50.00,,\n" + ROW + ",TOTAL:,,,,$100.00,$0.00,\n", 2),
                arguments(ROW + ROW + "\nThank you\n2 rows\n", 3),
                arguments(ROW + ROW + "Generated on 03/01/09\n", 1),
                arguments(HEADER + ROW + "Page 1 of 2\n\ufeff" + HEADER + ROW, 2),
                arguments(ROW + HEADER + ROW, 1),
                arguments((HEADER + ROW + ROW).replace("\n", ",,\n"), 0),
                arguments((ROW + ROW).replace("\n", ",\n"), 0));
    }

    @Test
    void rejectsARemarkAmongTheData() throws IOException {
        assertThat(Reading.of(ROW + "\nNote: ask Ann\n" + ROW).column(1)).containsExactly("Person1", "-", "Person1");
    }

    @Test
    void rejectsASplitAmountThatLooksLikePadding() throws IOException {
        assertThat(Reading.of("02/22/09,P,1,,T,1,234.56,0.00,\n").shown().get(0))
                .contains("\"1,234.56\" looks like one number");
    }

    @Test
    void boundsItsNotes() throws IOException {
        Reading reading = Reading.of((ROW + "\nTotal,,,,,5.00,,\n").repeat(200));

        assertThat(reading.summary().skipped()).isEqualTo(400);
        assertThat(reading.summary().notes())
                .hasSizeLessThan(30)
                .contains("Line 3 is skipped as a total: \"Total,,,,,5.00,,\".");
    }

    @Test
    void findsColumnsByNameInAnyOrder() throws IOException {
        Reading reading = Reading.of("""
                MEMO;Payment;deposit_amount;Branch;Type;Check Date;Check #;Member; Receipt Date
                comments;0,00;50,00;x;Offertery;22.02.2009;1432;Person1;22.02.2009
                """);

        assertThat(reading.shown()).containsExactly(VALUES);
        assertThat(reading.notes()).contains("Not read: \"Branch\"");
    }

    @ParameterizedTest
    @MethodSource
    void refusesAHeaderThatLeavesDoubt(String text, String reason) {
        assertThatThrownBy(() -> Reading.of(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    static Stream<Arguments> refusesAHeaderThatLeavesDoubt() {
        String swapped = HEADER.replace("depositAmount,paymentAmount", "paymentAmount,depositAmount");
        return Stream.of(
                arguments(
                        HEADER.replace("depositAmount", "Deposti") + ROW,
                        "lacks depositAmount, and has the unknown \"Deposti\""),
                arguments("Tag,Wer,Nr,Am,Art,Aus,Ein,Text\n" + ROW, "lacks receiptDate"),
                arguments(HEADER.replace("\n", ",Deposit Amount\n") + ROW, "has both"),
                arguments(HEADER + ROW + swapped + ROW, "line 3: this header has other columns"),
                arguments(ROW + swapped + ROW, "line 2: this header has other columns"));
    }
}
