package waybill.formats.table.internal.entries;

import static waybill.formats.BadInputException.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.text.Encoding;

/** The entries of a JSON file: objects in an array, in an array that one object wraps, or one after another. */
public final class JsonEntries implements EntryFile {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int LONGEST_EXPONENT = 40;

    /** Stricter than a first bracket, because a CSV header may start with {@code [Date],}. */
    private static final Pattern START = Pattern.compile("\\{\\s*+[\"}]|\\[\\s*+(?:[{\\[\"]|]\\s*+$)");

    private final Content content;
    private final Encoding encoding;
    private final Limits limits;
    private final @Nullable String wrapped;

    public JsonEntries(Content content, @Nullable Charset declared, Limits limits, Predicate<String> known)
            throws IOException {
        this.content = content;
        this.encoding = Encoding.detect(content, declared);
        this.limits = limits;
        try (JsonParser parser = JSON.createParser(encoding.open(content))) {
            this.wrapped = parser.nextToken() == JsonToken.START_OBJECT ? wrappedArray(parser, known) : null;
        } catch (JsonProcessingException e) {
            throw explain(e);
        }
    }

    public static boolean matches(String head) {
        return START.matcher(Encoding.asAscii(head)).lookingAt();
    }

    @Override
    public Cursor<FileEntry> entries() throws IOException {
        return new Pass(JSON.createParser(encoding.open(content)));
    }

    @Override
    public String note() {
        return "The file is JSON in " + encoding.charset().name() + ", and its values are found by their names."
                + (wrapped == null ? "" : " The entries stand under " + quote(wrapped) + ".");
    }

    /** The name of the array that looks more like entries than the object around it does; or null. */
    private @Nullable String wrappedArray(JsonParser parser, Predicate<String> known) throws IOException {
        long own = 0;
        Map<String, Long> arrays = new LinkedHashMap<>();
        String empty = null;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                own += parser.currentToken().isScalarValue() && known.test(name) ? 1 : 0;
                parser.skipChildren();
                continue;
            }
            int items = 0;
            for (; parser.nextToken() != JsonToken.END_ARRAY; items++) {
                if (items < Grid.SAMPLE_ROWS && parser.currentToken() == JsonToken.START_OBJECT) {
                    arrays.merge(name, read(parser).known(known), Math::max);
                } else {
                    parser.skipChildren();
                }
            }
            empty = items == 0 ? name : empty;
        }
        long least = Math.max(1, own);
        List<String> lists = arrays.entrySet().stream()
                .filter(array -> array.getValue() >= least)
                .map(Map.Entry::getKey)
                .toList();
        if (lists.size() > 1) {
            throw new BadInputException(
                    CauseKind.UNKNOWN_LAYOUT,
                    "Both " + quote(lists.get(0)) + " and " + quote(lists.get(1))
                            + " hold entries. Put them in one array, or send each in a file of its own.");
        }
        if (lists.isEmpty() && own == 0) {
            return arrays.keySet().stream().findFirst().orElse(empty);
        }
        return lists.isEmpty() ? null : lists.get(0);
    }

    /** Reads the value that the parser stands on. One that is no object has no named values. */
    private FileEntry read(JsonParser parser) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        List<FileEntry.Value> values = new ArrayList<>();
        StringWriter text = new StringWriter();
        boolean object = parser.currentToken() == JsonToken.START_OBJECT;
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                if (object && depth == 1 && (token.isScalarValue() || token.isStructStart())) {
                    values.add(value(parser));
                }
                if (token.isNumeric()) {
                    copy.writeNumber(parser.getText());
                } else {
                    copy.copyCurrentEvent(parser);
                }
                depth += (token.isStructStart() ? 1 : 0) - (token.isStructEnd() ? 1 : 0);
                if (text.getBuffer().length() > limits.lineLength() || values.size() > limits.columns()) {
                    throw BadInputException.at(
                            CauseKind.TOO_LARGE,
                            line,
                            "the entry has more than " + limits.lineLength() + " characters or " + limits.columns()
                                    + " values. Send the entries as one array, or raise limit.line-length or limit.columns.");
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        return new FileEntry(line, text.toString(), values, false);
    }

    private static FileEntry.Value value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        String text = token == JsonToken.VALUE_NULL ? "" : parser.getText();
        if (token.isStructStart()) {
            return new FileEntry.Value(
                    parser.currentName(), token == JsonToken.START_ARRAY ? "[...]" : "{...}", FileEntry.Kind.NESTED);
        }
        if (token == JsonToken.VALUE_NUMBER_FLOAT && text.matches("[^eE]+[eE][+-]?\\d{1,3}")) {
            BigDecimal number = new BigDecimal(text);
            text = Math.abs(number.scale()) <= LONGEST_EXPONENT ? number.toPlainString() : text;
        }
        return new FileEntry.Value(
                parser.currentName(), text, token.isNumeric() ? FileEntry.Kind.NUMBER : FileEntry.Kind.TEXT);
    }

    private static BadInputException explain(JsonProcessingException failure) {
        String words = failure.getOriginalMessage()
                .replaceAll(
                        "(?s)(: enable|: expected close| \\((start marker|for |not recognized)|, from `|\\n).*", "");
        String cause = "the JSON is not well-formed: " + words + ". Correct it and send it again.";
        JsonLocation place = failure.getLocation();
        return place == null
                ? new BadInputException(CauseKind.BAD_JSON, "At one place " + cause)
                : BadInputException.at(CauseKind.BAD_JSON, place.getLineNr(), place.getColumnNr(), cause);
    }

    private final class Pass implements Cursor<FileEntry> {
        private final JsonParser parser;
        private boolean inList;
        private boolean started;

        Pass(JsonParser parser) {
            this.parser = parser;
        }

        @Override
        public @Nullable FileEntry next() throws IOException {
            try {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    FileEntry entry = take(token);
                    if (entry != null) {
                        return entry;
                    }
                }
                return null;
            } catch (JsonProcessingException e) {
                throw explain(e);
            }
        }

        @Override
        public void close() throws IOException {
            parser.close();
        }

        private @Nullable FileEntry take(JsonToken token) throws IOException {
            if (inList) {
                inList = token != JsonToken.END_ARRAY;
                return inList ? read(parser) : null;
            }
            if (wrapped == null) {
                inList = token == JsonToken.START_ARRAY;
                return inList ? null : read(parser);
            }
            long line = parser.currentTokenLocation().getLineNr();
            if (token == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                inList = parser.nextToken() == JsonToken.START_ARRAY && name.equals(wrapped);
                if (!inList) {
                    parser.skipChildren();
                    return new FileEntry(line, name, List.of(), true);
                }
            } else if (token != JsonToken.END_OBJECT && started) {
                throw BadInputException.at(
                        CauseKind.BAD_JSON,
                        line,
                        "more follows the object that holds the entries. Send it in a file of its own.");
            }
            started = true;
            return null;
        }
    }
}
