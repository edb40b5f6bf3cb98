package waybill.formats.table.internal.entries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Reading;
import waybill.formats.table.Row;
import waybill.formats.table.TableReader;

class EntriesTest {
    private static final String VALUES = "2009-02-22|null|null|null|null|1.234|null|null";
    private static final String OBJECT = "{\"Receipt Date\": \"2009-02-22\", \"deposit\": 1.234}";
    private static final String FIELDS = "<receipt_date>02/22/09</receipt_date><deposit currency='USD'>1.234</deposit>";

    @ParameterizedTest
    @ValueSource(
            strings = {
                OBJECT,
                "[" + OBJECT + "]",
                "{\"name\": \"March\", \"entries\": [" + OBJECT + "], \"count\": 1}",
                "{\"date\": \"2009-02-22\", \"deposit\": 1234e-3, \"comments\": null}",
                "<entry>" + FIELDS + "</entry>",
                "<entry date='2009-02-22' deposit='1.234'/>",
                "<any><entry date='2009-02-22' deposit='1.234'/></any>",
                "\n<?xml version='1.0'?><!DOCTYPE any SYSTEM 'missing.dtd'><any xmlns='urn:x'><entry>" + FIELDS
                        + "</entry></any>",
                "<any><name>March</name><entries><entry>" + FIELDS + "</entry></entries></any>",
                "<record type='gift'><receiptDate>2009-02-22</receiptDate><depositAmount>1.234</depositAmount></record>"
            })
    void eachShapeGivesTheSameRow(String text) throws IOException {
        assertThat(Reading.of(text).shown()).containsExactly(VALUES);
    }

    @Test
    void jsonNumbersIgnoreTheDecimalMarkOfTexts() throws IOException {
        assertThat(Reading.of(OBJECT + "\n{\"date\": \"2009-02-22\", \"deposit\": \"7,50\"}\n")
                        .column(5))
                .containsExactly("1.234", "7.50");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[" + OBJECT + ", {\"date\": \"01/02/09\", \"deposit\": \"x\"}]",
                "<a xmlns:p='urn:p'><e>" + FIELDS + "</e><p:e><p:date>01/02/09</p:date><deposit>x</deposit></p:e></a>"
            })
    void aRejectedEntryCanBeRetried(String text) throws IOException {
        Reading reading = Reading.of(text);
        Row.Rejected rejected = (Row.Rejected) reading.rows().get(1);
        Content corrected = Content.of(rejected.text().replace("\"x\"", "5").replace(">x<", ">5<"));

        assertThat(rejected.reason()).startsWith("line 1, entry 2: depositAmount \"x\"");
        assertThat(Reading.of(TableReader.reopen(corrected, Reading.LEDGER, Limits.DEFAULT, reading.layout()))
                        .shown())
                .containsExactly("2009-01-02|null|null|null|null|5|null|null");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"date\": \"2009-02-22\", \"amount\": 5}|the unknown \"amount\"",
                "[" + OBJECT + ",|not well-formed",
                "{\"a\": [" + OBJECT + "], \"b\": [" + OBJECT + "]}|hold entries",
                "{\"a\": [" + OBJECT + "]} " + OBJECT + "|more follows",
                "<!DOCTYPE e [<!ENTITY x SYSTEM \"missing.txt\">]><e><date>&x;</date></e>|never fetched",
                "<PurchaseOrder><Items><Item Part=\"1\"/></Items></PurchaseOrder>|no entry has receiptDate"
            })
    void aDoubtfulFileIsRefused(String text, String reason) {
        assertThatThrownBy(() -> Reading.of(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void doubtfulEntriesAreRejected() throws IOException {
        String whole =
                "{\"date\": \"2009-02-22\", \"name\": 1, \"check\": 1, \"checkDate\": null, \"type\": 1, \"deposit\": 1, \"payment\": 1, \"memo\": 1}";
        String start = "\n{\"date\": \"2009-02-22\", ";

        assertThat(Reading.of(whole + start + "\"depositAmt\": 5}" + start + "\"deposit\": [5]}" + start
                                + "\"deposit\": 5, \"deposit\": 6}\n7")
                        .column(5))
                .containsExactly("1", "-", "-", "-", "-");
    }
}
