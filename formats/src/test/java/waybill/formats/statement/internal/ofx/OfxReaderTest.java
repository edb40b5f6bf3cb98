package waybill.formats.statement.internal.ofx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.ReadStatement;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementItem.Mismatch;

class OfxReaderTest {
    private static final String HEADER = "OFXHEADER:100 DATA:OFXSGML CHARSET:1252\n";

    @ParameterizedTest
    @ValueSource(strings = {"<$1>$2", "<$1>$2\r\n", "<$1> $2 </$1>", "<$1><![CDATA[$2]]></$1><!-- <TRNAMT>9 -->"})
    void readsTagsThatAreOpenOrClosed(String leaf) throws IOException {
        String entry = entry("-12.50", "<DTAVAIL>20260117<FITID>F7<CHECKNUM>42<NAME>AT&T<MEMO>Phone");

        assertThat(read(file(entry.replaceAll("<(\\w+)>([^<]+)", leaf))).entries())
                .containsExactly(new Entry(
                        2,
                        0,
                        LocalDate.of(2026, 1, 15),
                        LocalDate.of(2026, 1, 17),
                        new BigDecimal("-12.50"),
                        "AT&T",
                        "Phone",
                        "42",
                        "F7",
                        null));
    }

    @ParameterizedTest
    @CsvSource({
        "<MEMO>B&amp;Q & caf&#233; &copy=1 &#9999999;, B&Q & café &copy=1 &#9999999;",
        "<MEMO>1 < 2 <a@example.org> <unknown> end, 1 < 2 <a@example.org> <unknown> end",
        "<NAME><CHECKNUM/><REFNUM></REFNUM><MEMO>text, text",
        "<MEMO><NAME>text,"
    })
    void readsText(String tags, String memo) throws IOException {
        assertThat(read(file(entry("1", tags))).entries())
                .extracting(Entry::description)
                .containsExactly(memo);
    }

    @ParameterizedTest
    @CsvSource({
        "CHARSET:1252, windows-1252, Café €",
        "CHARSET:1252, UTF-8, Café €",
        "CHARSET:1252, UTF-16, Café €",
        "CHARSET:NONE, windows-1252, Café",
        "CHARSET:1251, windows-1251, Аптека",
        "CHARSET:8859-2, ISO-8859-2, Łódź",
        "<?xml version=\"1.0\" encoding=\"Shift_JIS\"?>, Shift_JIS, 振込"
    })
    void decodesByTheHeaderUnlessTheBytesAreUnicode(String header, String charset, String name) throws IOException {
        byte[] bytes = file(entry("1", "<NAME>" + name))
                .replace("CHARSET:1252", header)
                .getBytes(charset);

        assertThat(ReadStatement.of(OfxReader.open(Content.of(bytes), Limits.DEFAULT))
                        .entries())
                .extracting(Entry::counterparty)
                .containsExactly(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -12,50     | -12.50
            + 0007.5   | 7.5
            -.5        | -0.5
            1.234      | 1.234
            1,234.50   | 1234.50
            -1.234,50  | -1234.50
            1 234,50   | 1234.50
            """)
    void readsAnAmount(String written, String amount) throws IOException {
        assertThat(read(file(entry(written, ""))).amounts()).containsExactly(amount);
    }

    @Test
    void threeDigitsAfterAMarkNeedTheOtherAmountsToAgree() throws IOException {
        assertThat(read(file(entry("1,234", "") + entry("2,50", ""))).amounts()).containsExactly("1.234", "2.50");
        assertThatThrownBy(() -> read(file(entry("1,234", "") + entry("2.50", ""))))
                .hasMessageContaining("thousands");
        assertThatThrownBy(() -> read(file(entry("1.234", "") + entry("2,50", ""))))
                .hasMessageContaining("thousands");
    }

    @Test
    void readsBankCardAndInvestmentStatements() throws IOException {
        String bank = statement(entry("1", "<BANKACCTTO><ACCTID>other</BANKACCTTO>")) + "<BANKTRANLISTP/>";
        String card = statement(entry("-2", "")).replace("STMTRS", "CCSTMTRS").replace("BANKACCT", "CCACCT");
        String investment = statement("<BUYSTOCK><INVTRAN><FITID>T</INVTRAN></BUYSTOCK><INVBANKTRAN>" + entry("3", ""))
                .replace("STMTRS", "INVSTMTRS")
                .replace("BANKACCT", "INVACCT");

        ReadStatement read = read("<OFX>" + bank + card.replace("12 34", "56") + investment + "</OFX>");

        assertThat(read.statements())
                .containsExactly("1234 USD null..null", "56 USD null..null", "1234 USD null..null");
        assertThat(read.amounts()).containsExactly("1", "-2", "3");
        assertThat(read.entries()).extracting(Entry::statement).containsExactly(0, 1, 2);
        assertThat(read.all(LeftOut.class)).hasSize(1);
    }

    @Test
    void leavesOutPendingEntriesAndBalanceLines() throws IOException {
        String pending = "<BANKTRANLISTP><STMTTRNP><TRNAMT>-5</STMTTRNP>" + entry("-6", "") + "</BANKTRANLISTP>";
        ReadStatement read = read(file(entry(".", "<MEMO>Saldo dia") + entry("1", "<NAME>Saldo em atraso"))
                .replace("USD", "BRL")
                .replace("</STMTRS>", pending + "</STMTRS>"));

        assertThat(read.amounts()).containsExactly("1");
        assertThat(read.all(LeftOut.class))
                .extracting(LeftOut::why)
                .containsExactly("lines that state a balance", "pending", "pending");
    }

    @Test
    void anEntryNeedsNoEndTag() throws IOException {
        assertThat(read(file(entry("1", "") + entry("2", "")).replace("</STMTTRN>", ""))
                        .amounts())
                .containsExactly("1", "2");
    }

    @Test
    void passesOnARepeatedIdButNoRowNumber() throws IOException {
        assertThat(read(file(entry("1", "<FITID>77") + entry("2", "<FITID>77"))).entries())
                .extracting(Entry::bankId)
                .containsExactly("77", "77");
        assertThat(read(file(entry("1", "<FITID>1") + entry("2", "<FITID>2"))).entries())
                .extracting(Entry::bankId)
                .containsExactly(null, null);
    }

    @ParameterizedTest
    @CsvSource({"20260115, 7.00", "20260131235959, 7.00", "20260114, null", "20260201, null", "00000000, null"})
    void theLedgerBalanceClosesOnlyIfItsDateBelongs(String date, String closing) throws IOException {
        String balances = "<LEDGERBAL><BALAMT>7,00<DTASOF>" + date + "</LEDGERBAL><AVAILBAL><BALAMT>9</AVAILBAL>";

        assertThat(read(file(entry("1", "")).replace("</STMTRS>", balances + "</STMTRS>"))
                        .statements())
                .containsExactly("1234 USD null.." + closing);
    }

    @Test
    void anAmountThatIsNotConvertedKeepsItsCurrency() throws IOException {
        String euros = "<CURRENCY><CURRATE>1.1<CURSYM>EUR</CURRENCY>";
        ReadStatement read = read(file(entry("1", euros.replace("CURRENCY", "ORIGCURRENCY")) + entry("2", euros)));

        assertThat(read.statements()).containsExactly("1234 USD null..null", "1234 EUR null..null");
        assertThat(read.entries()).extracting(Entry::statement).containsExactly(0, 1);
    }

    @Test
    void debitsWithNoMinusAndCorrectionsAreMismatches() throws IOException {
        String refund = entry("5", "").replace("OTHER", "DEBIT");

        assertThat(read(file(refund + entry("-5", ""))).all(Mismatch.class)).isEmpty();
        assertThat(read(file(refund + entry("5", ""))).all(Mismatch.class)).hasSize(1);
        assertThat(read(file(entry("5", "<FITID>B<CORRECTFITID>A"))).all(Mismatch.class))
                .hasSize(1);
    }

    @Test
    void anErrorInPlaceOfAStatementIsTheReason() throws IOException {
        String error = "<STATUS><CODE>15500<SEVERITY>ERROR<MESSAGE>Signon invalid</STATUS>";

        assertThatThrownBy(() -> read(HEADER + "<OFX>" + error + "</OFX>"))
                .hasMessageStartingWith("line 2: the bank answered with the error \"15500 Signon invalid\"");
        assertThat(read("<OFX>" + error + statement("") + "</OFX>").notes()).anyMatch(note -> note.contains("15500"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.50      | 1.5.0          | TRNAMT is "1.5.0"
            1.50      | ''             | TRNAMT is missing
            1.50      | 1<TRNAMT>2     | a second TRNAMT
            20260115  | 20261501       | DTPOSTED is "20261501
            <STMTTRN> | ''             | outside any entry
            <STMTRS>  | ''             | outside any statement
            </STMTRS> | ''             | </STMTRS> is missing
            USD       | $              | the currency is "$"
            """)
    void refusesWhatItCouldMisread(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(file(entry("1.50", "")).replace(good, bad)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("line 2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void refusesAFileThatIsCutAnywhere() throws IOException {
        String whole = file(entry("1", "<MEMO><![CDATA[x]]>"));
        assertThat(read(whole + whole).amounts()).containsExactly("1", "1");
        for (int length = "OFX".length(); length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertThatThrownBy(() -> read(cut)).as(cut).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> read(whole + cut)).as(cut).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void readsAcrossItsBufferAndRefusesAnEndlessValue() throws IOException {
        assertThat(read(file(entry("1", "<NAME>A&amp;B").repeat(2_000))).entries())
                .hasSize(2_000)
                .allMatch(entry -> "A&B".equals(entry.counterparty()));
        assertThatThrownBy(() -> read(file(entry("1", "<MEMO>" + "x".repeat(1_000_001)))))
                .hasMessageContaining("limit.line-length");
    }

    @Test
    void matchesByHeaderOrRoot() {
        assertThat(OfxReader.matches("\r\n" + HEADER)).isTrue();
        assertThat(OfxReader.matches("<?xml version='1.0'?><?OFX OFXHEADER='200'?>"))
                .isTrue();
        assertThat(OfxReader.matches("<ofx>\n<signonmsgsrsv1>")).isTrue();
        assertThat(OfxReader.matches("date,text\n2026-01-01,<OFX> OFXHEADER:100"))
                .isFalse();
    }

    private static ReadStatement read(String ofx) throws IOException {
        return ReadStatement.of(OfxReader.open(Content.of(ofx), Limits.DEFAULT));
    }

    private static String file(String entries) {
        return HEADER + "<OFX>" + statement(entries) + "</OFX>";
    }

    private static String statement(String entries) {
        return "<STMTRS><CURDEF>USD<BANKACCTFROM><ACCTID>12 34</BANKACCTFROM>"
                + "<BANKTRANLIST><DTSTART>20260101<DTEND>20260131" + entries + "</BANKTRANLIST></STMTRS>";
    }

    private static String entry(String amount, String more) {
        return "<STMTTRN><TRNTYPE>OTHER<DTPOSTED>20260115233000.000[-8:PST]<TRNAMT>" + amount + more + "</STMTTRN>";
    }
}
