package waybill.routes.judging;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import waybill.formats.XmlEscape;

/** Test results in the XML that CI servers read. */
public final class JunitReport {
    private JunitReport() {}

    public static void write(Path file, List<TestCase.Verdict> verdicts) throws IOException {
        long failures = verdicts.stream()
                .filter(verdict -> !verdict.differences().isEmpty())
                .count();
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuite name=\"waybill\" tests=\"")
                .append(verdicts.size())
                .append("\" failures=\"")
                .append(failures)
                .append("\" errors=\"0\">\n");
        for (TestCase.Verdict verdict : verdicts) {
            xml.append("  <testcase classname=\"")
                    .append(escaped(verdict.file()))
                    .append("\" name=\"")
                    .append(escaped(verdict.name()));
            xml.append("\" time=\"")
                    .append(BigDecimal.valueOf(verdict.time().toMillis(), 3))
                    .append("\">");
            if (!verdict.differences().isEmpty()) {
                xml.append("<failure message=\"")
                        .append(escaped(verdict.differences().get(0)))
                        .append("\">")
                        .append(escaped(String.join("\n", verdict.differences())))
                        .append("</failure>");
            }
            xml.append("</testcase>\n");
        }
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Files.writeString(file, xml.append("</testsuite>\n"));
    }

    private static String escaped(String text) {
        StringBuilder xml = new StringBuilder();
        XmlEscape.attribute(text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n]]", " "), xml, 0);
        return xml.toString();
    }
}
