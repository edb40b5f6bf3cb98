package waybill.routes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.Body;
import waybill.delivery.DryRun;

class DataFormatsTest {
    private static final String EACH = "steps: [{to: 'queue:out'}]}}";

    @TempDir
    Path home;

    @Test
    void csvBecomesJsonAndBack() throws IOException {
        try (RouteSet routes =
                load("{unmarshal: {csv: {useOrderedMaps: true}}}, {marshal: {json: {}}}, {to: 'queue:json'},"
                        + " {unmarshal: {json: {}}}, {marshal: {csv: {}}}, {to: 'queue:csv'}")) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "test", "a,b\n1,é\n")))
                    .containsExactly("queue:json [{\"a\":\"1\",\"b\":\"é\"}]", "queue:csv 1,é\r\n");
        }
    }

    @Test
    void csvInAnotherEncodingIsParkedUnlessTheRouteNamesIt() throws IOException {
        String steps = "{unmarshal: {csv: {}}}, {marshal: {json: {}}}, {to: 'queue:out'}";
        byte[] latin = "1,é".getBytes(ISO_8859_1);
        try (RouteSet routes = load(steps)) {
            assertThat(TestRoutes.run(routes, "test", "a.csv", latin).reason()).startsWith("It is not UTF-8.");
        }
        try (RouteSet routes = load("{setProperty: {name: CamelCharsetName, constant: ISO-8859-1}}, " + steps)) {
            assertThat(TestRoutes.run(routes, "test", "a.csv", latin).sends())
                    .singleElement()
                    .matches(send -> new String(send.body().bytes(), UTF_8).equals("[[\"1\",\"é\"]]"));
        }
    }

    @Test
    void aFileIsMarshalledAsItsTextAndARowAsAMap() throws IOException {
        TestRoutes.write(home, "formats/f.yaml", "columns:\n  day: {type: date}\n  sum: {type: amount}\n");
        try (RouteSet routes = load("{marshal: {json: {}}}, {to: 'queue:out'}")) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "test", "<a/>"))).containsExactly("queue:out \"<a/>\"");
        }
        try (RouteSet routes = load(
                "{to: 'records:f'}, {split: {simple: '${body}', steps: [{marshal: {json: {}}}, {to: 'queue:out'}]}}")) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "test", "day,sum\n2026-01-02,5.10\n")))
                    .containsExactly("queue:out {\"day\":\"2026-01-02\",\"sum\":5.10}");
        }
        try (RouteSet routes = load("{to: 'records:f'}, {marshal: {csv: {}}}, {to: 'queue:out'}")) {
            assertThat(TestRoutes.run(routes, "test", "day,sum\n2026-01-02,5.10\n")
                            .reason())
                    .contains("inside a split");
        }
    }

    @Test
    void aFileThatIsNotHeldInMemoryIsZippedAndUnzipped() throws IOException {
        byte[] noise = new byte[2 * Body.IN_MEMORY_BYTES];
        new Random(1).nextBytes(noise);
        Path file = Files.write(home.resolve("large"), noise);
        try (RouteSet routes = load("{marshal: {zipFile: {}}}, {unmarshal: {zipFile: {}}}, {to: 'folder:out'}")) {
            DryRun.Result result = DryRun.of(
                    routes.router("test").orElseThrow(), "large", Body.ofFile(file, noise.length, false), Map.of());

            assertThat(result.sends())
                    .singleElement()
                    .matches(send -> Arrays.equals(send.body().bytes(), noise));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{unmarshal: {zipFile: {usingIterator: true}}}, {split: {simple: '${body}', " + EACH,
                "{to: 'dataformat:zipFile:unmarshal?usingIterator=true'}, {split: {simple: '${body}', " + EACH,
                "{unmarshal: {custom: {ref: entries}}}, {split: {simple: '${body}', " + EACH,
                "{split: {ref: unzip, streaming: true, " + EACH,
                "{split: {method: {beanType: org.apache.camel.dataformat.zipfile.ZipSplitter, method: 'evaluate(${exchange})'}, "
                        + EACH
            })
    void aZipThatIsCutBetweenItsEntriesIsParked(String steps) throws IOException {
        byte[] zip = zip(ZipEntry.DEFLATED, "first", "second");
        try (RouteSet routes = load(steps)) {
            assertThat(sends(routes, zip)).containsExactly("queue:out first", "queue:out second");
            assertParked(routes, Arrays.copyOf(zip, new String(zip, ISO_8859_1).lastIndexOf("PK\3\4")));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {ZipEntry.DEFLATED, ZipEntry.STORED})
    void noCutAndNoChangedByteDeliversLessOrOtherThanWasSent(int method) throws IOException {
        byte[] zip = zip(method, "first", "second");
        try (RouteSet routes = load("{split: {ref: unzip, streaming: true, " + EACH)) {
            for (int at = 0; at < zip.length; at++) {
                assertParked(routes, Arrays.copyOf(zip, at));
                byte[] changed = zip.clone();
                changed[at] ^= 4;
                if (!sends(routes, changed).equals(List.of("queue:out first", "queue:out second"))) {
                    assertParked(routes, changed);
                }
            }
        }
    }

    @Test
    void theOnlyEntryOfAZipMustHaveItsChecksum() throws IOException {
        String zip = new String(zip(ZipEntry.STORED, "pay 100"), ISO_8859_1);
        try (RouteSet routes = load("{unmarshal: {zipFile: {}}}, {to: 'queue:out'}")) {
            assertThat(sends(routes, zip.getBytes(ISO_8859_1))).containsExactly("queue:out pay 100");
            assertParked(routes, zip.replace("pay 100", "pay 900").getBytes(ISO_8859_1));
        }
    }

    private RouteSet load(String steps) throws IOException {
        TestRoutes.write(home, "routes/beans.yaml", """
                - beans:
                    - {name: unzip, type: org.apache.camel.dataformat.zipfile.ZipSplitter}
                    - {name: entries, type: org.apache.camel.dataformat.zipfile.ZipFileDataFormat, properties: {usingIterator: true}}
                """);
        return TestRoutes.withSteps(home, "[" + steps + "]");
    }

    private static List<String> sends(RouteSet routes, byte[] zip) {
        DryRun.Result result = TestRoutes.run(routes, "test", "a.zip", zip);
        return Stream.concat(Stream.of(result), result.parts().stream())
                .flatMap(message -> TestRoutes.sends(message).stream())
                .toList();
    }

    private static void assertParked(RouteSet routes, byte[] zip) {
        DryRun.Result result = TestRoutes.run(routes, "test", "a.zip", zip);
        assertThat(result.reason()).startsWith("The archive ");
        assertThat(result.sends()).isEmpty();
        assertThat(result.parts()).isEmpty();
    }

    private static byte[] zip(int method, String... texts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < texts.length; i++) {
                byte[] content = texts[i].getBytes(UTF_8);
                CRC32 crc = new CRC32();
                crc.update(content);
                ZipEntry entry = new ZipEntry(i + ".txt");
                entry.setMethod(method);
                entry.setSize(content.length);
                entry.setCrc(crc.getValue());
                zip.putNextEntry(entry);
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }
}
