package waybill.formats.table.internal.entries;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.text.Encoding;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlBatch;

/** The entries of an XML file: the elements under its root, perhaps in further wrappers, or the root itself. */
public final class XmlEntries implements EntryFile {
    /** Shared, because setting a parser up takes longer than reading a small file. */
    private static final Map<Limits, Xml> PARSERS = new ConcurrentHashMap<>();

    /** Stricter than a first {@code <}, because a CSV header may start with {@code <Date>,}. */
    private static final Pattern START = Pattern.compile("<[?!]|<[^<>\\s\\d][^<>]*+(?:$|>(?!\\t<)\\s*+(?:<|$))");

    private static final String SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    private final Content content;
    private final Xml xml;
    private final Predicate<String> known;
    private final boolean rootIsEntry;

    public XmlEntries(Content content, Limits limits, Predicate<String> known) throws IOException {
        this.content = content;
        this.xml = PARSERS.computeIfAbsent(limits, Xml::new);
        this.known = known;
        this.rootIsEntry = !isBatch();
    }

    public static boolean matches(String head) {
        return START.matcher(Encoding.asAscii(head)).lookingAt();
    }

    @Override
    public Cursor<FileEntry> entries() {
        return new Pass();
    }

    @Override
    public String note() {
        return "The file is XML, and its values are found by their names.";
    }

    private boolean isBatch() throws IOException {
        long own = 0;
        long inside = 0;
        int structures = 0;
        try (XmlBatch batch = xml.openBatch(content)) {
            for (int i = 0; i < Grid.SAMPLE_ROWS && batch.hasNext(); i++) {
                XdmNode child = batch.next().root();
                if (isStructure(child)) {
                    structures++;
                    inside = Math.max(inside, mostKnown(child));
                } else if (known.test(name(child))) {
                    own++;
                }
            }
        }
        if (structures == 1 && content.size() <= xml.limits().lineLength()) {
            // A batch does not show the attributes of its root.
            return wraps(xml.parse(content).root()) || inside + own == 0;
        }
        return structures > 0 && inside >= own;
    }

    private boolean wraps(XdmNode element) {
        long inside = mostKnownInside(element);
        return inside > 0 && inside >= ownKnown(element);
    }

    private long mostKnown(XdmNode element) {
        return Math.max(ownKnown(element), mostKnownInside(element));
    }

    private long mostKnownInside(XdmNode element) {
        return children(element).stream()
                .filter(XmlEntries::isStructure)
                .mapToLong(this::mostKnown)
                .max()
                .orElse(0);
    }

    private long ownKnown(XdmNode element) {
        return new FileEntry(0, "", values(element), false).known(known);
    }

    private static List<FileEntry.Value> values(XdmNode element) {
        // What RecordXml writes has a decimal point, and its type is no column.
        boolean record = name(element).equals("record");
        List<FileEntry.Value> values = new ArrayList<>();
        for (XdmNode attribute : attributes(element)) {
            if (!record || !name(attribute).equals("type") || children(element).isEmpty()) {
                values.add(new FileEntry.Value(name(attribute), attribute.getStringValue(), FileEntry.Kind.TEXT));
            }
        }
        for (XdmNode child : children(element)) {
            String text = child.getStringValue();
            FileEntry.Kind plain =
                    record && PLAIN_NUMBER.matcher(text).matches() ? FileEntry.Kind.NUMBER : FileEntry.Kind.TEXT;
            values.add(new FileEntry.Value(name(child), text, isStructure(child) ? FileEntry.Kind.NESTED : plain));
        }
        String loose = looseText(element);
        if (!loose.isEmpty()) {
            values.add(new FileEntry.Value(name(element), loose, FileEntry.Kind.TEXT));
        }
        return values;
    }

    private static String looseText(XdmNode element) {
        StringBuilder text = new StringBuilder();
        element.children(child -> child.getNodeKind() == XdmNodeKind.TEXT)
                .forEach(child -> text.append(child.getStringValue()));
        return text.toString().strip();
    }

    /** {@code <amount currency="EUR">5</amount>} is a plain value. */
    private static boolean isStructure(XdmNode element) {
        int attributes = attributes(element).size();
        return !children(element).isEmpty()
                || attributes > (element.getStringValue().isBlank() ? 0 : 2);
    }

    private static List<XdmNode> children(XdmNode element) {
        List<XdmNode> children = new ArrayList<>();
        element.children(child -> child.getNodeKind() == XdmNodeKind.ELEMENT).forEach(children::add);
        return children;
    }

    private static List<XdmNode> attributes(XdmNode element) {
        return element.axisIterator(Axis.ATTRIBUTE).stream()
                .filter(attribute -> !attribute.getNodeName().getNamespace().equals(SCHEMA_INSTANCE))
                .filter(attribute -> !attribute.getNodeName().getPrefix().equals("xml"))
                .toList();
    }

    private static String name(XdmNode node) {
        return node.getNodeName().getLocalName();
    }

    private final class Pass implements Cursor<FileEntry> {
        private final @Nullable XmlBatch batch = rootIsEntry ? null : xml.openBatch(content);
        private final Deque<XdmNode> waiting = new ArrayDeque<>();

        Pass() {
            if (rootIsEntry) {
                XdmNode root = xml.parse(content).root();
                // A root with nothing in it is a batch of no entries.
                if (!children(root).isEmpty()
                        || ownKnown(root) > 0
                        || attributes(root).size() > 2) {
                    waiting.add(root);
                }
            }
        }

        @Override
        public @Nullable FileEntry next() {
            while (!waiting.isEmpty() || (batch != null && batch.hasNext())) {
                XdmNode element =
                        waiting.isEmpty() ? requireNonNull(batch).next().root() : waiting.removeFirst();
                if (!wraps(element)) {
                    XdmNode parent = element.getParent();
                    String text = xml.documentOf(parent.getNodeKind() == XdmNodeKind.DOCUMENT ? parent : element)
                            .text();
                    return new FileEntry(element.getLineNumber(), text, values(element), !isStructure(element));
                }
                List<XdmNode> children = children(element);
                Collections.reverse(children);
                children.forEach(waiting::addFirst);
            }
            return null;
        }

        @Override
        public void close() throws IOException {
            if (batch != null) {
                batch.close();
            }
        }
    }
}
