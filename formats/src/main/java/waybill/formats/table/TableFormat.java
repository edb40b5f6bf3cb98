package waybill.formats.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.Globs;

/** A format file: the columns of a table, and the rules for reading it. Safe to share between threads. */
public final class TableFormat {
    private final String name;
    private final @Nullable String type;
    private final Settings settings;
    private final @Nullable RecordTypes recordTypes;
    private final @Nullable Pattern files;
    private final @Nullable Integer width;
    private final List<Field> fields;
    private final List<Column> columns;
    private final List<Source> sources;
    private final List<Filter> filters;
    private final boolean ordered;
    private final Map<String, List<Source>> sourcesByName = new HashMap<>();

    private TableFormat(String name, ConfigNode node, Settings settings, @Nullable String type) {
        this.name = name;
        this.type = type;
        this.settings = settings;
        this.files = node.find("files")
                .map(globs -> Globs.compile(Settings.texts(node, "files")))
                .orElse(null);
        this.width = node.find("width")
                .map(value -> Settings.between(value, 1, Short.MAX_VALUE))
                .orElse(settings.width());
        if (node.find("records").isPresent() || node.find("recordKey").isPresent()) {
            refuse(node, "record types", "columns", "filterOut", "header");
            this.recordTypes = new RecordTypes(name, node, settings);
            this.fields = List.of();
            this.columns = recordTypes.formats().stream()
                    .flatMap(format -> format.columns.stream())
                    .distinct()
                    .toList();
            this.sources = List.of();
            this.filters = List.of();
            this.ordered = false;
            return;
        }
        ColumnSection section = new ColumnSection(node.get("columns"));
        this.recordTypes = null;
        this.fields = section.fields();
        this.columns = fields.stream().map(Field::column).toList();
        this.sources = section.sources();
        this.filters = node.find("filterOut").stream()
                .flatMap(rules -> rules.items().stream())
                .map(section::filter)
                .toList();
        this.ordered = section.isOrdered();
        for (Source source : sources) {
            source.names().stream()
                    .map(Cells::key)
                    .distinct()
                    .forEach(key -> sourcesByName
                            .computeIfAbsent(key, unused -> new ArrayList<>())
                            .add(source));
        }
        checkPlaces(node);
    }

    /** Reads a format file, or throws a {@link waybill.formats.ConfigException} that names the file and the line. */
    public static TableFormat load(Path file) {
        return load(file, "");
    }

    static TableFormat load(Path file, String namePrefix) {
        ConfigNode root = ConfigNode.load(file)
                .allowOnly(
                        "columns",
                        "records",
                        "recordKey",
                        "files",
                        "filterOut",
                        "skipRows",
                        "dateOrder",
                        "dottedDateOrder",
                        "twoDigitYearsFrom",
                        "decimalMark",
                        "encoding",
                        "separator",
                        "space",
                        "sheet",
                        "header",
                        "width",
                        "extraCells");
        Settings settings = Settings.of(root);
        if (settings.skipRows().contains("")) {
            throw root.get("skipRows").problem("an empty text would skip every row. Remove it.");
        }
        String name = namePrefix + String.valueOf(file.getFileName()).replaceFirst("\\.ya?ml$", "");
        TableFormat format = new TableFormat(name, root, settings, null);
        if (format.isFixedWidth()) {
            refuse(root, "fixed-width columns", "separator", "sheet", "header");
        }
        return format;
    }

    static TableFormat ofType(String name, ConfigNode node, Settings settings, String type) {
        return new TableFormat(name, node, settings, type);
    }

    /** The file's name without {@code .yaml}; for a further format of a route, with its folder: {@code ledger/bank}. */
    public String name() {
        return name;
    }

    /** With record types, the columns of them all. */
    public List<Column> columns() {
        return columns;
    }

    /** The columns of each record type that is read, by its name; empty if the format has no types. */
    public Map<String, List<Column>> columnsByType() {
        Map<String, List<Column>> byType = new LinkedHashMap<>();
        for (TableFormat format : types()) {
            if (format.type != null) {
                byType.put(format.type, format.columns);
            }
        }
        return byType;
    }

    /** A format for each kind of row; without record types, just this one. */
    List<TableFormat> types() {
        return recordTypes == null ? List.of(this) : recordTypes.formats();
    }

    @Nullable
    String type() {
        return type;
    }

    @Nullable
    RecordTypes recordTypes() {
        return recordTypes;
    }

    boolean claims(String fileName) {
        return files != null && files.matcher(fileName).matches();
    }

    boolean isFixedWidth() {
        return allSources().anyMatch(source -> source.span() != null);
    }

    /** Whether its columns have their places whatever a file says. */
    boolean isPlaced() {
        return recordTypes != null || sources.get(0).span() != null;
    }

    /** The declared cells of a row, or characters of a fixed-width line. */
    @Nullable
    Integer width() {
        return width;
    }

    /** The cells or characters up to the end of the last column that has a place. */
    int reach() {
        return sources.stream()
                .mapToInt(source -> source.span() == null
                        ? source.position() + 1
                        : source.span().end())
                .max()
                .orElse(0);
    }

    Settings settings() {
        return settings;
    }

    List<Field> fields() {
        return fields;
    }

    List<Source> sources() {
        return sources;
    }

    Stream<Source> allSources() {
        return types().stream().flatMap(format -> format.sources.stream());
    }

    List<Source> sourcesNamed(String headerCell) {
        return sourcesByName.getOrDefault(Cells.key(headerCell), List.of());
    }

    List<Filter> filters() {
        return filters;
    }

    /** Whether a file without a header has its cells in the order of the columns. */
    boolean isOrdered() {
        return ordered;
    }

    private void checkPlaces(ConfigNode node) {
        boolean fixed = isFixedWidth();
        for (Source source : sources) {
            if (fixed && source.span() == null) {
                throw node.get("columns").problem(source.id() + " needs at, as the other columns have. Add it.");
            }
            int end = source.span() == null
                    ? source.position() + 1
                    : source.span().end();
            if (width != null && end > width) {
                throw node.find("width")
                        .orElse(node)
                        .problem("the position of " + source.id() + " lies beyond this width. Correct one of them.");
            }
        }
        if ((fixed || type != null)
                && fields.stream().anyMatch(field -> field.text().continues())) {
            throw node.get("columns").problem("continues does not go with at, nor with record types. Remove it.");
        }
    }

    private static void refuse(ConfigNode node, String reason, String... keys) {
        for (String key : keys) {
            if (node.find(key).isPresent()) {
                throw node.get(key).problem(key + " has no meaning beside " + reason + ". Remove it here.");
            }
        }
    }
}
