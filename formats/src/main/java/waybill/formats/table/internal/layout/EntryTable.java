package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Spelling;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.entries.EntryFile;
import waybill.formats.table.internal.entries.FileEntry;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;

/** A table of XML or JSON entries. Entries may omit values, so unknown names are checked for misspellings. */
final class EntryTable {
    private static final int MOST_NAMES = 1000;
    private static final int NAMES_SHOWN = 20;
    private static final int SHORTEST_PART = 4;

    private final EntryFile file;
    private final FormatSpec format;
    private final Set<String> unknown = new LinkedHashSet<>();
    private final Map<String, List<SourceCell>> sourcesByName = new HashMap<>();
    private final BitSet seen = new BitSet();

    EntryTable(EntryFile file, FormatSpec format, boolean retry) throws IOException {
        this.file = file;
        this.format = format;
        if (!format.sources().stream().allMatch(SourceCell::isNamed)) {
            throw new BadInputException(
                    CauseKind.UNKNOWN_LAYOUT,
                    "The file is XML or JSON, whose values have names, but the format " + format.name()
                            + " takes columns by position. Use from in the format, or send delimited text.");
        }
        RawRow first;
        try (Rows rows = new Rows(file.entries())) {
            first = rows.next();
            boolean more = first != null;
            while (more && seen.cardinality() < format.sources().size()) {
                more = rows.next() != null;
            }
        }
        if (first == null && retry) {
            throw MappedTables.noRow();
        }
        if (first != null && !retry) {
            checkNames(first.line());
        }
    }

    /** How many of the file's names the format reads. */
    int fit() {
        return (int) sourcesByName.values().stream()
                .filter(sources -> !sources.isEmpty())
                .count();
    }

    MappedTable table() {
        return new MappedTable(
                () -> new Rows(file.entries()), List.of(RowShape.oneCellEach(format)), this::notes, ',', false);
    }

    private List<String> notes() {
        return List.of(file.note() + (unknown.isEmpty() ? "" : " Not read: " + unknownNames() + "."));
    }

    private void checkNames(long line) {
        List<String> lacking = format.sources().stream()
                .filter(source -> !source.optional() && !seen.get(source.index()))
                .map(source -> source.names().get(0))
                .distinct()
                .toList();
        if (!lacking.isEmpty() && (!unknown.isEmpty() || seen.isEmpty())) {
            throw BadInputException.at(
                    CauseKind.UNKNOWN_LAYOUT,
                    line,
                    "no entry has " + String.join(", ", lacking)
                            + (unknown.isEmpty()
                                    ? ". Send each entry as an object or an element with named values."
                                    : ", and there is the unknown " + unknownNames()
                                            + ". Correct the names, or add aliases or optional: true in the format "
                                            + format.name() + "."));
        }
    }

    private String unknownNames() {
        return unknown.stream().map(BadInputException::quote).collect(Collectors.joining(", "));
    }

    private List<SourceCell> sourcesNamed(String name) {
        List<SourceCell> sources = sourcesByName.size() < MOST_NAMES
                ? sourcesByName.computeIfAbsent(name, format::sourcesNamed)
                : format.sourcesNamed(name);
        if (sources.isEmpty() && unknown.size() < NAMES_SHOWN) {
            unknown.add(name);
        }
        return sources;
    }

    private RawRow toRow(FileEntry entry) {
        String[] cells = new String[format.sources().size()];
        Arrays.fill(cells, "");
        Map<SourceCell, List<FileEntry.Value>> found = new HashMap<>();
        List<String> unknownHere = new ArrayList<>();
        for (FileEntry.Value value : entry.values()) {
            List<SourceCell> sources = sourcesNamed(value.name());
            sources.forEach(source ->
                    found.computeIfAbsent(source, unused -> new ArrayList<>()).add(value));
            if (sources.isEmpty() && !value.text().isBlank()) {
                unknownHere.add(value.name());
            }
        }
        BitSet exact = new BitSet();
        List<String> faults = new ArrayList<>();
        if (found.isEmpty()) {
            faults.add(quote(entry.text())
                    + " has none of the format's names. Correct it, or discard it if it is no entry.");
        }
        for (SourceCell source : format.sources()) {
            List<FileEntry.Value> values = preferred(source, found.getOrDefault(source, List.of()));
            if (values.isEmpty()) {
                unknownHere.stream()
                        .filter(name -> resembles(name, source))
                        .findFirst()
                        .ifPresent(name ->
                                faults.add("the entry lacks " + source.names().get(0) + ", and has the unknown "
                                        + quote(name) + ". Correct the name, or add an empty "
                                        + source.names().get(0) + "."));
                continue;
            }
            FileEntry.Value value = values.get(0);
            seen.set(source.index());
            cells[source.index()] = value.text();
            exact.set(source.index(), value.kind() == FileEntry.Kind.NUMBER);
            if (values.size() > 1) {
                faults.add("the entry has both " + quote(value.name()) + " and "
                        + quote(values.get(1).name()) + " for " + source.id() + ". Remove one.");
            } else if (value.kind() == FileEntry.Kind.NESTED) {
                faults.add(quote(value.name()) + " holds a list or a structure. Give it one plain value.");
            }
        }
        RawRow row = new RawRow(entry.line(), entry.text(), cells, faults.isEmpty() ? null : faults.get(0), exact);
        Character space = format.options().space();
        return space == null ? row : row.withSpacesFor(space);
    }

    /** As in a header, the column's first name goes before its aliases. */
    private static List<FileEntry.Value> preferred(SourceCell source, List<FileEntry.Value> values) {
        if (values.size() < 2) {
            return values;
        }
        String key = Cells.key(source.names().get(0));
        List<FileEntry.Value> first = values.stream()
                .filter(value -> Cells.key(value.name()).equals(key))
                .toList();
        return first.isEmpty() ? values : first;
    }

    private static boolean resembles(String name, SourceCell source) {
        String key = Cells.key(name);
        String wanted = Cells.key(source.names().get(0));
        return (key.length() >= SHORTEST_PART && wanted.contains(key))
                || Spelling.distance(key, wanted) <= wanted.length() / 4;
    }

    private final class Rows implements MappedTable.Pass {
        private final Cursor<FileEntry> entries;
        private final SkippedRows skipped = new SkippedRows();
        private long count;
        private long line;
        private boolean sharesLine;

        Rows(Cursor<FileEntry> entries) {
            this.entries = entries;
        }

        @Override
        public @Nullable RawRow next() throws IOException {
            for (FileEntry entry = entries.next(); entry != null; entry = entries.next()) {
                if (!entry.beside()) {
                    count++;
                    sharesLine = entry.line() == line;
                    line = entry.line();
                    return toRow(entry);
                }
                skipped.add(new RawRow(entry.line(), entry.text(), new String[] {entry.text()}, null), "no entry");
            }
            return null;
        }

        @Override
        public String placeInLine() {
            return sharesLine ? ", entry " + count : "";
        }

        @Override
        public SkippedRows skipped() {
            return skipped;
        }

        @Override
        public void close() throws IOException {
            entries.close();
        }
    }
}
