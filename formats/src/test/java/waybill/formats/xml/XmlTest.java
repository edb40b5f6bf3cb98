package waybill.formats.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;

class XmlTest {
    private final Xml xml = new Xml(Limits.DEFAULT);

    @ParameterizedTest
    @CsvSource({
        "UTF-8,UTF-8,false",
        "UTF-8,UTF-8,true",
        "UTF-16,UTF-16LE,true",
        "UTF-16,UTF-16BE,true",
        "UTF-16,UTF-16LE,false",
        "UTF-16,UTF-16BE,false",
        "UTF-32,UTF-32LE,true",
        "UTF-32,UTF-32BE,false",
        "windows-1252,windows-1252,false",
        "ISO-8859-1,windows-1252,false",
        "ISO-8859-15,ISO-8859-15,false",
        "IBM01140,IBM01140,false",
        "GB18030,GB18030,false",
        "utf-16,UTF-8,false",
        "ISO-8859-1,UTF-8,true"
    })
    void readsEveryEncoding(String declared, String actual, boolean mark) {
        String text = (mark ? "\uFEFF" : "") + "<?xml version=\"1.0\" encoding=\"" + declared + "\"?>\n<a>Café 5€</a>";
        Content content = Content.of(text.getBytes(Charset.forName(actual)));

        XmlDocument document = xml.parse(content);

        assertThat(document.node().getStringValue()).isEqualTo("Café 5€");
        assertThat(document.text()).isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<a>Café 5€</a>");
        assertThat(xml.rootName(content)).isEqualTo("a");
    }

    @Test
    void textIsNotDecodedAgainByItsDeclaration() {
        XmlDocument document = xml.parse(Content.of("<?xml version='1.0' encoding='ISO-8859-1'?><a>Café</a>"));

        assertThat(document.text()).isEqualTo("<?xml version='1.0' encoding='UTF-8'?><a>Café</a>");
    }

    @Test
    void blankLinesBeforeTheDeclarationCountInPlaces() {
        assertThat(xml.parse(Content.of("\r\n\n  <?xml version='1.0'?>\n<a/>"))
                        .root()
                        .getLineNumber())
                .isEqualTo(4);
        assertThatThrownBy(() -> xml.parse(Content.of("\n\n<?xml version='1.0'?>\n<a></b>")))
                .hasMessageStartingWith("line 4, column ");
    }

    @Test
    void bytesThatAreNotTheEncodingAreRefusedWithTheirPlace() {
        assertThatThrownBy(() -> xml.parse(Content.of("<a>\nCafé</a>".getBytes(ISO_8859_1))))
                .hasMessageStartingWith("line 2, column 4: the bytes here are not UTF-8");
        assertThatThrownBy(() -> xml.parse(
                        Content.of("<?xml version='1.0' encoding='ISO-8859-1'?>\n<a>Café</a>".getBytes(UTF_8))))
                .hasMessageStartingWith(
                        "line 2, column 7: the file declares another encoding, but its bytes are UTF-8");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<a><b></a>|not well-formed", "<a><b>|ends too soon", "a,b,c|this is not XML",
                        "<a/><a/>|not well-formed",
                "<a>&nbsp;</a>|not well-formed", "<a>R&D</a>|not well-formed", "<p:a/>|not well-formed",
                        "<a/>junk|not well-formed"
            })
    void brokenXmlHasALineAColumnAndACause(String text, String cause) {
        assertThatThrownBy(() -> xml.parse(Content.of(text)))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching("line 1, column \\d+: .*" + cause + ".*");
    }

    @Test
    void aDoctypeIsAcceptedAndNeverFetched() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + server.getLocalPort() + "/x";

            assertThat(xml.parse(Content.of("<!DOCTYPE a SYSTEM '" + url + "' [<!ENTITY us 'Depot'>]><a>&us;</a>"))
                            .text())
                    .isEqualTo("<a>Depot</a>");
            assertThatThrownBy(() -> xml.parse(Content.of("<!DOCTYPE a [<!ENTITY x SYSTEM '" + url + "'>]><a>&x;</a>")))
                    .hasMessageContaining("never fetched");
            assertThatThrownBy(() -> xml.parse(Content.of("<!DOCTYPE a [<!ENTITY % x SYSTEM '" + url + "'>%x;]><a/>")))
                    .hasMessageContaining("never fetched");
            assertThatThrownBy(() -> xml.compile("doc('" + url + "')", Map.of()).evaluate(null, name -> null))
                    .isInstanceOf(BadInputException.class);

            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void xmlInsideAMessageCannotReadFiles(@TempDir Path folder) throws IOException {
        String inner = "<!DOCTYPE a [<!ENTITY x SYSTEM '"
                + Files.writeString(folder.resolve("s"), "secret").toUri() + "'>]><a>&x;</a>";

        assertThatThrownBy(() -> xml.compile("parse-xml($text)", Map.of()).evaluate(null, name -> inner))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void eachLimitNamesItsSetting() {
        StringBuilder laughs = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 'ha'>");
        for (int i = 1; i < 10; i++) {
            laughs.append("<!ENTITY e")
                    .append(i)
                    .append(" '")
                    .append(("&e" + (i - 1) + ";").repeat(10))
                    .append("'>");
        }
        String wide = "<!DOCTYPE a [<!ENTITY e '" + "x".repeat(100_000) + "'>]><a>" + "&e;".repeat(5_000) + "</a>";

        assertThatThrownBy(() -> xml.parse(Content.of(laughs + "]><a>&e9;</a>")))
                .hasMessageContaining("limit.xml-entities");
        assertThatThrownBy(() -> xml.parse(Content.of(wide))).hasMessageContaining("limit.document-size");
        assertThatThrownBy(() -> xml.parse(Content.of("<a>".repeat(201) + "</a>".repeat(201))))
                .hasMessageContaining("limit.xml-depth");
        assertThat(xml.parse(Content.of("<a>".repeat(200) + "</a>".repeat(200))).describeRoot())
                .isEqualTo("<a>");
    }

    @Test
    void thePartsOfABatchKeepTheirNamespacesAndLines() throws IOException {
        try (XmlBatch batch = xml.openBatch(
                Content.of("<all xmlns='urn:a' xmlns:p='urn:p'>\n<one p:n='1'/><!-- c -->\n<two>&lt;</two></all>"))) {
            XmlDocument first = batch.next();
            XmlDocument second = batch.next();

            assertThat(first.text()).isEqualTo("<one xmlns=\"urn:a\" xmlns:p=\"urn:p\" p:n=\"1\"/>");
            assertThat(second.root().getLineNumber()).isEqualTo(3);
            assertThat(batch.hasNext()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<all><one/><two>", "<all><one/>stray<two/></all>", "<all><one/></all><all><two/></all>"})
    void aBatchThatIsNotWholeFailsInsteadOfEndingEarly(String text) throws IOException {
        try (XmlBatch batch = xml.openBatch(Content.of(text))) {
            assertThatThrownBy(() -> batch.forEachRemaining(part -> {})).isInstanceOf(BadInputException.class);
        }
    }
}
