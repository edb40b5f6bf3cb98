package waybill.formats.statement.internal.mt940;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.BadInputException;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementItem.Opening;
import waybill.formats.statement.internal.lines.ReadItems;

class Mt940ReaderTest {
    private static final String STATEMENT = """
            :20:S1
            :25:NL01 BANK 0000 0001 23EUR
            :28C:7/1
            :60F:D260130EUR000000000010,00
            :61:2601310130CR25,5NTRFINV-7//B26013000017
            :86:Rent
            :62F:C260131EUR15,50
            :64:C260131EUR15,50
            :86:A word from the bank
            """;
    private static final String INTERIM = """
            :20:I1
            :25:123
            :28C:8/1
            :34F:EUR0,
            :13D:2602011200+0100
            :61:260201C5,NTRFNONREF
            :90C:1EUR5,
            -
            """;

    @Test
    void readsAStatement() {
        LocalDate first = LocalDate.of(2026, 1, 30);
        LocalDate last = first.plusDays(1);
        assertThat(read(STATEMENT).items())
                .containsExactly(
                        new Opening(4, 0, "NL01BANK0000000123", "EUR", new BigDecimal("-10.00"), first),
                        new Entry(
                                5, 0, first, last, new BigDecimal("25.5"), null, "Rent", "INV-7", "B26013000017", null),
                        new Closing(7, 0, new BigDecimal("15.50"), last));
    }

    static Stream<String> dialects() {
        return Stream.of(
                "\u0001" + STATEMENT + "-\u0003",
                ":940:\n" + STATEMENT,
                "BANKNL2A\n940\nBANKNL2A\n" + STATEMENT.replace(":20:S1\n", "") + "-\n",
                "{1:F01BANKNL2AXXXX0000000000}{2:I940BANKNL2AXXXN}{4:\n" + STATEMENT + "-}{5:{CHK:0}}",
                "{1:F01BANKNL2AXXXX0000000000}{4:" + STATEMENT + "-}",
                STATEMENT.replace("\n", "\r"),
                STATEMENT.replace("\n", "  \r\n\r\n"),
                STATEMENT.replace("\n", "@@"),
                STATEMENT.replace(":28C:7/1", ":28:7\n:13D:2601311200+0100\n:NS:22Holder"),
                STATEMENT.replace("62F:C260131EUR", "62F:C260131"),
                STATEMENT.replace("CR25,5", "CR\n25,5"),
                STATEMENT.replace("CR25,5", "CR2\n5.5"));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void knowsADialectAndReadsItTwiceInARow(String file) {
        assertThat(Mt940Reader.matches(file)).isTrue();
        assertThat(read(file + file).entries())
                .extracting(Entry::statement, entry -> entry.amount().toString(), Entry::description)
                .containsExactly(tuple(0, "25.5", "Rent"), tuple(1, "25.5", "Rent"));
    }

    @Test
    void doesNotClaimATableWithTimesOfDay() {
        assertThat(Mt940Reader.matches("time,amount\n10:20:00,5\n11:25:61,6\n")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"C, 7", "D, -7", "RC, -7", "RD, 7", "CR, 7", "DR, -7", "RCR, -7", "RDR, 7", "DD, -7", "CD, 7", "DC, -7"
    })
    void theMarkGivesTheSide(String mark, String amount) {
        assertThat(entry(":61:260131" + mark + "7,NTRFNONREF").amount()).isEqualTo(amount);
    }

    @ParameterizedTest
    @CsvSource({
        "2601021231, 2025-12-31, 2026-01-02",
        "2512310102, 2026-01-02, 2025-12-31",
        "2402300301, 2024-03-01, 2024-02-29",
        "2602280230, 2026-02-28, 2026-02-28",
        "'991231    ', 1999-12-31, 1999-12-31"
    })
    void theEntryDateIsTheOneNearestTheValueDate(String dates, LocalDate booked, LocalDate value) {
        assertThat(entry(":61:" + dates + "C1,NTRF"))
                .extracting(Entry::bookingDate, Entry::valueDate)
                .containsExactly(booked, value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "//", "//NONREF", "//0000000000", "//000000000012", "//see letter"})
    void aPlaceholderOrARowNumberIsNoId(String reference) {
        assertThat(entry(":61:260131C1,NTRFNONREF" + reference))
                .extracting(Entry::reference, Entry::bankId)
                .containsOnlyNulls();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :86:166?00GUTSCHRIFT?20EREF+E-1?21SVWZ+Miete fuer Januar und ?2¶2Februar?32Haus AG | Haus AG | Miete fuer Januar und Februar | E-1
            :86:805?00ABSCHLUSS?106666 | | ABSCHLUSS |
            :86:020<00Przelew<20Faktura 7<27Firma SA<29Lodz | Firma SA | Faktura 7 |
            :86:/EREF/E-2/BENM//NAME/Us/ORDP//NAME/Huis B¶V/REMI/Huur 1/2/ISDT/2026-01-31 | Huis BV | Huur 1/2 | E-2
            :86:/EREF/NOTPROVIDED//CNTP/NL01/BANKNL2A/Huis BV///REMI/USTD//Huur/ | Huis BV | Huur |
            :86:/TRTP/SEPA OVERBOEKING/IBAN/NL01/NAME/Huis BV | Huis BV | SEPA OVERBOEKING |
            :86:Paid at 16¶:20:37¶- thanks¶:86:again | | Paid at 16 :20:37 - thanks again |
            :NS:01Miete¶02Januar¶15Haus AG¶191000 | Haus AG | Miete Januar |
            Card fee | | Card fee |
            """)
    void findsTheWordsOfAnEntry(String fields, String counterparty, String description, String reference) {
        assertThat(entry(":61:260131C1,NTRFNONREF\n" + fields.replace('¶', '\n')))
                .extracting(Entry::counterparty, Entry::description, Entry::reference)
                .containsExactly(counterparty, description, reference);
    }

    @Test
    void joinsAWordThatAFullLineHasCut() {
        assertThat(entry(":61:260131C1,NTRF\n:86:" + "x".repeat(61) + " Jan\nuary")
                        .description())
                .endsWith(" January");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void decodesTheText(String charset) {
        byte[] file = STATEMENT.replace("Rent", "Gebühr für März").getBytes(Charset.forName(charset));
        assertThat(ReadItems.of(Mt940Reader::open, file).entries().get(0).description())
                .isEqualTo("Gebühr für März");
    }

    @Test
    void notesADoubtAboutTheEncodingAndReadsOn() {
        String utf8 = new String("Gebühr".getBytes(UTF_8), ISO_8859_1);
        String file = STATEMENT.replace("Rent", utf8 + "\nfür März");
        ReadItems read = ReadItems.of(Mt940Reader::open, file.getBytes(ISO_8859_1));
        assertThat(read.entries().get(0).description()).isEqualTo("Gebühr für März");
        assertThat(read.notes()).singleElement().asString().contains("uncertain");
    }

    @Test
    void thePagesOfAnAccountAreOneStatement() {
        ReadItems read = read(page("A", "F", 0, "M") + page("B", "F", 7, "F") + page("A", "M", 1, "F"));
        assertThat(read.entries()).extracting(Entry::statement).containsExactly(0, 1, 0);
        assertThat(read.all(Opening.class)).extracting(Opening::account).containsExactly("A", "B");
        assertThat(read.all(Closing.class))
                .extracting(Closing::statement, closing -> closing.balance().intValue())
                .containsExactly(tuple(1, 8), tuple(0, 2));
        assertThat(read.mismatches()).isEmpty();
    }

    @Test
    void aMissingOrWrongPageIsAMismatch() {
        String first = page("A", "F", 0, "M");
        assertThat(read(first + page("A", "M", 5, "F")).mismatches())
                .singleElement()
                .asString()
                .contains("8: ", "difference of 4", "A page is missing");
        assertThat(read(first).mismatches()).singleElement().asString().contains("5: ", "next page is not in the file");
        assertThat(read(first.replace("C1,N", "C3,N") + page("A", "M", 1, "F")).mismatches())
                .containsExactly("5: The page closes with 1, but its entries lead to 3, a difference of 2.");
    }

    @Test
    void aFileThatIsCutInsideAStatementIsRefused() {
        for (int end = 1; end <= STATEMENT.indexOf("15,50"); end++) {
            String cut = STATEMENT.substring(0, end);
            assertThatThrownBy(() -> read(cut), cut).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> read(STATEMENT + "-\n" + cut), cut).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void aStatementThatBreaksOffBeforeTheNextIsRefused() {
        assertThatThrownBy(() -> read(STATEMENT.substring(0, STATEMENT.indexOf(":62F")) + STATEMENT))
                .hasMessageContaining("line 10: the statement that opens on line 4 has no closing balance");
    }

    @Test
    void anInterimReportIsNamedAndNeverLoaded() {
        assertThat(Mt940Reader.matches(INTERIM)).isTrue();
        assertThatThrownBy(() -> read(INTERIM)).hasMessageContaining("interim report (MT942)");
        assertThatThrownBy(() -> read(INTERIM.replace(":34F:EUR0,\n", ""))).hasMessageContaining("MT942");
        ReadItems mixed = read(INTERIM + STATEMENT + INTERIM);
        assertThat(mixed.amounts()).containsExactly("25.5");
        assertThat(mixed.all(LeftOut.class))
                .hasSize(2)
                .allMatch(item -> item.why().contains("MT942"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CR25,5 | CR1.025,50 | line 5: "2601310130CR1.025,50
            CR25,5 | CR-25,5 | line 5: "2601310130CR-25,5
            2601310130 | 2613310130 | line 5: "261331" is not a date
            2601310130 | 2601310431 | line 5: the entry date 0431
            :60F: | :6F: | line 5: field :61: has no opening balance
            62F:C260131EUR | 62F:C260131USD | line 7: the statement opens in EUR and closes in USD
            """)
    void refusesWhatItCannotBeSureOf(String right, String wrong, String reason) {
        assertThatThrownBy(() -> read(STATEMENT.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(reason);
    }

    @Test
    void refusesAnEntryWithoutEnd() {
        assertThatThrownBy(() -> entry(":61:260131C1,NTRF\n:86:" + ("x".repeat(999) + "\n").repeat(1001)))
                .hasMessageContaining("line 2: the record is longer than the limit");
    }

    private static String page(String account, String opens, int balance, String closes) {
        return ":20:S\n:25:%s\n:60%s:C260131EUR%d,\n:61:260131C1,NTRF\n:62%s:C260131EUR%d,\n"
                .formatted(account, opens, balance, closes, balance + 1);
    }

    private static Entry entry(String fields) {
        return read(":60F:C260131EUR0,\n" + fields + "\n:62F:C260131EUR0,\n")
                .entries()
                .get(0);
    }

    private static ReadItems read(String file) {
        return ReadItems.of(Mt940Reader::open, file.getBytes(UTF_8));
    }
}
