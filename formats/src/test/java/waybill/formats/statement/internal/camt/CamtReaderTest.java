package waybill.formats.statement.internal.camt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

class CamtReaderTest {
    private static final String ACCOUNT = "<Acct><Id><IBAN>DE02 1234</IBAN></Id><Ccy>EUR</Ccy></Acct>\n";
    private static final String PARTIES =
            "<RltdPties><Dbtr><Nm>Payer</Nm></Dbtr><Cdtr><Pty><Nm>Payee</Nm></Pty></Cdtr></RltdPties>";

    @Test
    void readsAnEntryWithItsPayment() throws IOException {
        String details = "<ValDt><Dt>2026-02-02</Dt></ValDt><AcctSvcrRef>B-7</AcctSvcrRef>"
                + payment("<Refs><EndToEndId>E-1</EndToEndId></Refs>" + PARTIES
                        + "<RmtInf><Ustrd>Rent &amp;</Ustrd><Ustrd><![CDATA[heat]]></Ustrd></RmtInf>");

        assertThat(read(statement(entry("-12.50", details))).entries())
                .containsExactly(new Entry(
                        3,
                        0,
                        LocalDate.of(2026, 1, 31),
                        LocalDate.of(2026, 2, 2),
                        new BigDecimal("-12.50"),
                        "Payee",
                        "Rent & heat",
                        "E-1",
                        "B-7",
                        null));
    }

    @Test
    void readsVersionOne() throws IOException {
        ReadStatement read =
                read("<Document><BkToCstmrAcctRptV01><Rpt><Acct><Id><PrtryAcct><Id>77</Id></PrtryAcct></Id></Acct>"
                        + "<Bal><Tp><Cd>OPBD</Cd></Tp><Amt Ccy='EUR'>3</Amt><CdtDbtInd>DBIT</CdtDbtInd></Bal>"
                        + entry("1", "<TxDtls>" + PARTIES + "</TxDtls>").replace("<Cd>BOOK</Cd>", "BOOK")
                        + "</Rpt></BkToCstmrAcctRptV01></Document>");

        assertThat(read.statements()).containsExactly("77 EUR -3..null");
        assertThat(read.entries()).extracting(Entry::counterparty).containsExactly("Payer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "ISO-8859-2"})
    void readsEachDocumentOfAnEnvelopeInAnyPrefixAndEncoding(String encoding) throws IOException {
        String document = statement(entry("1", "<AddtlNtryInf>Müller</AddtlNtryInf>"))
                .replaceAll("<(/?)", "<$1c:")
                .replace("xmlns", "xmlns:c");
        String file = "<?xml version='1.0' encoding='" + encoding + "'?><Envelope><AppHdr><Id>1</Id></AppHdr>"
                + document + document + "</Envelope>";

        ReadStatement read = ReadStatement.of(CamtReader.open(Content.of(file.getBytes(encoding)), Limits.DEFAULT));

        assertThat(CamtReader.matches(file)).isTrue();
        assertThat(read.entries()).extracting(Entry::description).containsExactly("Müller", "Müller");
        assertThat(read.entries()).extracting(Entry::statement).containsExactly(0, 1);
    }

    @Test
    void matchesNoOtherFile() {
        assertThat(CamtReader.matches("date,text\n2026-01-01,<BkToCstmrStmt>")).isFalse();
        assertThat(CamtReader.matches("<Document xmlns='urn:iso:std:iso:20022:tech:xsd:pain.001.001.03'>"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "1, true, PRCD=-1 CLBD=2 CLAV=9 OPAV=8, -1..2",
        "1, true, CLBD=2 PRCD=7 OPBD=1 ITBD=9, 1..2",
        "1, true, OPBD=1 ITBD=2, 1..2",
        "1, true, ITBD=2, null..2",
        "1, true, ITBD=9 CLBD=2, null..2",
        "1, false, PRCD=1 ITBD=2, 1..2",
        "2, false, ITBD=2 ITBD=3, 2..3",
        "3, true, ITBD=3 CLBD=4, 3..4",
        "1, false, OPBD=1 ITBD=2 CLBD=4, 1..2",
        "3, true, OPBD=1 ITBD=3 CLBD=4, 3..4",
        "2, false, OPBD=1 OPBD/INTM=2 CLBD/INTM=3 CLBD=4, 2..3"
    })
    void choosesTheBalancesAroundTheEntries(int page, boolean last, String balances, String expected)
            throws IOException {
        StringBuilder body = new StringBuilder(
                "<StmtPgntn><PgNb>" + page + "</PgNb><LastPgInd>" + last + "</LastPgInd></StmtPgntn>");
        for (String balance : balances.split(" ")) {
            body.append(balance(balance.split("=")[0], balance.split("=")[1]));
        }

        assertThat(read(statement(body.toString())).statements()).containsExactly("DE021234 EUR " + expected);
    }

    @Test
    void leavesOutWhatIsNotBooked() throws IOException {
        String booked = entry("1", "");
        ReadStatement read = read(statement(booked.replace("BOOK", "PDNG") + booked + booked.replace("BOOK", "INFO")));

        assertThat(read.amounts()).containsExactly("1");
        assertThat(read.all(LeftOut.class)).extracting(LeftOut::why).containsExactly("pending", "for information only");
    }

    @Test
    void leavesOutANotification() throws IOException {
        ReadStatement read = read(statement(entry("1", "") + entry("2", ""))
                .replace("BkToCstmrStmt", "BkToCstmrDbtCdtNtfctn")
                .replace("Stmt>", "Ntfctn>"));

        assertThat(read.items()).hasSize(2).allMatch(LeftOut.class::isInstance);
        assertThat(read.notes()).singleElement().asString().contains("would double");
    }

    @Test
    void aReversalKeepsItsSideAndNamesTheOtherParty() throws IOException {
        String returned = PARTIES.replace("</Dbtr>", "</Dbtr><DbtrAcct><Id><IBAN>DE021234</IBAN></Id></DbtrAcct>");
        ReadStatement read = read(statement(entry("5", "<RvslInd>true</RvslInd>" + payment(returned))));

        assertThat(read.amounts()).containsExactly("5");
        assertThat(read.entries()).extracting(Entry::counterparty).containsExactly("Payee");
    }

    @Test
    void aBatchIsOneEntryThoughItIsLargerThanADocumentMayBe() throws IOException {
        String batch = "<NtryDtls>" + "<TxDtls><Amt Ccy='EUR'>1</Amt></TxDtls>".repeat(50_000) + "</NtryDtls>";
        Limits small = new Limits(10_000, 20, 10, 1_000, 10, 10);

        ReadStatement read = ReadStatement.of(CamtReader.open(Content.of(statement(entry("-50000", batch))), small));

        assertThat(read.amounts()).containsExactly("-50000");
        assertThat(read.entries()).extracting(Entry::description).containsExactly("Batch of 50000 payments");
    }

    @Test
    void aPlaceholderIsNoId() throws IOException {
        String none = "<AcctSvcrRef>NOTPROVIDED</AcctSvcrRef>";
        String inPayment = payment("<Refs><AcctSvcrRef>T-1</AcctSvcrRef></Refs>");

        assertThat(read(statement(entry("1", none) + entry("1", none + inPayment)))
                        .entries())
                .extracting(Entry::bankId)
                .containsExactly(null, "T-1");
    }

    @Test
    void takesTheAmountInTheAccountsCurrency() throws IOException {
        String instructed = payment("<AmtDtls><InstdAmt><Amt Ccy='USD'>11</Amt></InstdAmt></AmtDtls>");
        String converted = "<AmtDtls><CntrValAmt><Amt Ccy='EUR'>9</Amt></CntrValAmt></AmtDtls>";
        String foreign = entry("-10", converted).replaceFirst("EUR", "USD");

        assertThat(read(statement(entry("-8", instructed) + foreign)).amounts()).containsExactly("-8", "-9");
    }

    @Test
    void anAccountInTwoCurrenciesGivesTwoStatements() throws IOException {
        String euros = balance("OPBD", "1") + balance("CLBD", "3");
        ReadStatement read = read(
                statement(euros + euros.replace("EUR", "SEK") + entry("2", "").replace("EUR", "SEK") + entry("2", ""))
                        .replace("<Ccy>EUR</Ccy>", ""));

        assertThat(read.statements()).containsExactly("DE021234 SEK 1..3", "DE021234 EUR 1..3");
        assertThat(read.entries()).extracting(Entry::statement).containsExactly(0, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "<TtlNtries><NbOfNtries>2</NbOfNtries><Sum>13</Sum></TtlNtries>,",
        "<TtlNtries><NbOfNtries>3</NbOfNtries><Sum>14</Sum></TtlNtries>,",
        "<TtlNtries><TtlNetNtry><Amt>7</Amt><CdtDbtInd>DBIT</CdtDbtInd></TtlNetNtry></TtlNtries>,",
        "<TtlNtries><NbOfNtries>4</NbOfNtries></TtlNtries>, 'entries as 4, but its entries make 2'",
        "<TtlDbtNtries><Sum>10.50</Sum></TtlDbtNtries>, a difference of 0.50",
        "<TtlNtries><TtlNetNtryAmt>7</TtlNetNtryAmt><CdtDbtInd>CRDT</CdtDbtInd></TtlNtries>, a difference of 14"
    })
    void comparesTheSummaryWithOrWithoutPendingEntries(String totals, String cause) throws IOException {
        ReadStatement read = read(statement("<TxsSummry>" + totals + "</TxsSummry>" + entry("-10", "") + entry("3", "")
                + entry("1", "").replace("BOOK", "PDNG")));

        assertThat(read.all(Mismatch.class))
                .hasSize(cause == null ? 0 : 1)
                .allSatisfy(mismatch -> assertThat(mismatch.cause()).contains(cause));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            >1.50<        | >1,50<                  | Amt of this Ntry is "1,50"
            >1.50<        | >1E999999999<           | Amt of this Ntry is "1E999999999"
            >1.50<        | >-1.50<                 | an amount with no sign
            </Amt>        | </Amt><Amt>2</Amt>      | one value is expected
            CRDT          | C                       | CRDT or DBIT
            BOOK          | RJCT                    | Sts of this Ntry is "RJCT"
            01-31         | 02-30                   | BookgDt of this Ntry is "2026-02-30
            BookgDt       | Other                   | BookgDt of this Ntry is missing
            Ccy="EUR"     | Ccy="USD"               | no amount in EUR
            </Ntry>       | </Ntry><Acct/>          | one Acct
            </Ntry>       | </Ntry><X><Ntry/></X>   | does not stand directly
            """)
    void refusesWhatItCouldMisread(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(statement(entry("1.50", "").replace(good, bad))))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("line 3: ")
                .hasMessageContaining(cause);
    }

    @Test
    void fetchesNoDtdAndNoEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "no DTD");
        String entity = "<!DOCTYPE Document [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";

        assertThat(read("<!DOCTYPE Document SYSTEM '" + other.toUri() + "'>" + statement(entry("1", "")))
                        .amounts())
                .containsExactly("1");
        assertThatThrownBy(() -> read(entity + statement(entry("1", "<AddtlNtryInf>&e;</AddtlNtryInf>"))))
                .hasMessageContaining("never fetched");
    }

    @Test
    void keepsToTheLimits() {
        assertThatThrownBy(() -> read(statement(entry("1", "<a>".repeat(300)))))
                .hasMessageContaining("limit.xml-depth");
        assertThatThrownBy(() -> read(statement(entry("1", "<a>" + "x".repeat(1_000_001) + "</a>"))))
                .hasMessageContaining("limit.line-length");
    }

    @Test
    void refusesAFileThatIsCutAnywhere() {
        String whole = statement(entry("1", ""));
        for (int length = 0; length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertThatThrownBy(() -> read(cut)).as(cut).isInstanceOf(BadInputException.class);
        }
    }

    private static ReadStatement read(String xml) throws IOException {
        return ReadStatement.of(CamtReader.open(Content.of(xml), Limits.DEFAULT));
    }

    private static String statement(String body) {
        return "<Document xmlns='urn:iso:std:iso:20022:tech:xsd:camt.053.001.13'><BkToCstmrStmt><Stmt>\n" + ACCOUNT
                + body + "</Stmt></BkToCstmrStmt></Document>";
    }

    private static String balance(String type, String signed) {
        String subtype = type.endsWith("/INTM") ? "<SubTp><Cd>INTM</Cd></SubTp>" : "";
        return "<Bal><Tp><CdOrPrtry><Cd>" + type.substring(0, 4) + "</Cd></CdOrPrtry>" + subtype + "</Tp>"
                + amount(signed) + "<Dt><Dt>2026-01-31</Dt></Dt></Bal>";
    }

    private static String entry(String signed, String more) {
        return "<Ntry>" + amount(signed) + "<Sts><Cd>BOOK</Cd></Sts>"
                + "<BookgDt><DtTm>2026-01-31T23:30:00-08:00</DtTm></BookgDt>" + more + "</Ntry>";
    }

    private static String payment(String details) {
        return "<NtryDtls><TxDtls>" + details + "</TxDtls></NtryDtls>";
    }

    private static String amount(String signed) {
        return "<Amt Ccy=\"EUR\">" + signed.replace("-", "") + "</Amt><CdtDbtInd>"
                + (signed.startsWith("-") ? "DBIT" : "CRDT") + "</CdtDbtInd>";
    }
}
