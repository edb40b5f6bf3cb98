package waybill.formats.edi.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import waybill.formats.BadInputException;
import waybill.formats.Content;

/** EDI for the eye: one segment a line, whatever its delimiters are and however it was wrapped. */
public final class SegmentLines {
    /**
     * @param line where it starts in the file
     * @param number as a reason counts segments; 0 for a UNA
     */
    public record Line(String text, long line, long number) {}

    private static final int MOST_CHARACTERS = 1 << 20;

    private SegmentLines() {}

    /** The segments of the first megabyte. None for content that is no EDI, or that cannot be cut into segments. */
    public static List<Line> of(Content content) throws IOException {
        List<Line> lines = new ArrayList<>();
        if (!EdiDetector.isEdi(content)) {
            return lines;
        }
        long characters = 0;
        try (SegmentReader reader = new SegmentReader(content)) {
            for (Segment segment = reader.next(); segment != null; segment = reader.next()) {
                characters += segment.text().length() + 1;
                if (characters > MOST_CHARACTERS) {
                    break;
                }
                Delimiters marks = segment.delimiters();
                if (segment.tag().equals("UNB") && marks.advised()) {
                    lines.add(new Line(visible(marks.advice().strip()), segment.line(), 0));
                }
                String end = segment.terminated() && marks.terminator() != '\n' ? "" + marks.terminator() : "";
                for (String text : (segment.text() + end).lines().toList()) {
                    lines.add(new Line(visible(text), segment.line(), segment.number()));
                }
            }
            return lines;
        } catch (BadInputException endlessSegment) {
            return List.of();
        }
    }

    /** A delimiter may be a control character, which would not show. Unicode has a picture for each. */
    private static String visible(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append((char) (c < ' ' ? 0x2400 + c : c == 0x85 ? 0x2424 : c)));
        return shown.toString();
    }
}
