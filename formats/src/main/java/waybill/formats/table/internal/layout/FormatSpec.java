package waybill.formats.table.internal.layout;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ConfigNode;
import waybill.formats.Globs;
import waybill.formats.table.Column;
import waybill.formats.table.internal.values.Cells;

/** The rules in a format file, or in one of its record types. Safe to share between threads. */
public final class FormatSpec {

    private final String name;
    private final @Nullable String type;
    private final FormatOptions options;
    private final @Nullable RecordTypes recordTypes;
    private final @Nullable Pattern files;
    private final boolean filesOnly;
    private final @Nullable Integer width;
    private final @Nullable String statementsBelongIn;
    private final List<ColumnRule> fields;
    private final List<Column> columns;
    private final List<SourceCell> sources;
    private final List<RowFilter> filters;
    private final boolean ordered;
    private final Map<String, List<SourceCell>> sourcesByName = new HashMap<>();

    FormatSpec(String name, ConfigNode node, FormatOptions options, @Nullable String type) {
        this.name = name;
        this.type = type;
        this.options = options;
        this.files = node.find("files")
                .map(globs -> Globs.compile(FormatOptions.texts(node, "files")))
                .orElse(null);
        this.filesOnly = node.find("filesOnly").map(ConfigNode::flag).orElse(false);
        if (filesOnly && (files == null || options.layout() != null)) {
            throw node.get("filesOnly").problem("filesOnly needs files, and no layout. Correct that, or remove it.");
        }
        this.statementsBelongIn =
                node.find("statementsBelongIn").map(ConfigNode::text).orElse(null);
        this.width = node.find("width").map(FormatOptions::count).orElse(options.width());
        if (node.find("records").isPresent() || node.find("recordKey").isPresent()) {
            refuse(node, "record types", "columns", "filterOut", "header");
            this.recordTypes = new RecordTypes(name, node, options);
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
        ColumnsParser section = new ColumnsParser(node.get("columns"));
        this.recordTypes = null;
        this.fields = section.fields();
        this.columns = fields.stream().map(ColumnRule::column).toList();
        this.filters = node.find("filterOut").stream()
                .flatMap(rules -> rules.items().stream())
                .map(section::filter)
                .toList();
        this.sources = section.sources();
        this.ordered = section.isOrdered();
        for (SourceCell source : sources) {
            source.names().stream()
                    .map(Cells::key)
                    .distinct()
                    .forEach(key -> sourcesByName
                            .computeIfAbsent(key, unused -> new ArrayList<>())
                            .add(source));
        }
        checkPlaces(node);
    }

    public static FormatSpec load(Path file, String namePrefix) {
        return of(
                ConfigNode.load(file),
                namePrefix + String.valueOf(file.getFileName()).replaceFirst("\\.ya?ml$", ""));
    }

    public static FormatSpec of(ConfigNode root, String name) {
        root.allowOnly(
                "columns",
                "records",
                "recordKey",
                "files",
                "filesOnly",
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
                "extraCells",
                "missingCells",
                "blank",
                "layout",
                "statementsBelongIn");
        FormatOptions options = FormatOptions.of(root);
        if (options.skipRows().contains("")) {
            throw root.get("skipRows").problem("an empty text would skip every row. Remove it.");
        }
        FormatSpec format = new FormatSpec(name, root, options, null);
        if (format.isFixedWidth()) {
            refuse(root, "fixed-width columns", "separator", "sheet", "header");
        }
        return format;
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    /** A format for each kind of row; without record types, just this one. */
    public List<FormatSpec> types() {
        return recordTypes == null ? List.of(this) : recordTypes.formats();
    }

    public @Nullable String type() {
        return type;
    }

    public @Nullable RecordTypes recordTypes() {
        return recordTypes;
    }

    public boolean claims(String fileName) {
        return files != null && files.matcher(fileName).matches();
    }

    /** Whether a header chooses it for no file. */
    boolean isOnlyForItsFiles() {
        return filesOnly;
    }

    /** Where the sender of a bank statement that fits no format is pointed to. */
    public @Nullable String statementsBelongIn() {
        return statementsBelongIn;
    }

    /** Whether a file is matched with it by the names of its columns, or else by their order. */
    public boolean readsByName() {
        return !isPositional() && sources.stream().allMatch(SourceCell::isNamed);
    }

    boolean isFixedWidth() {
        return allSources().anyMatch(source -> source.span() != null);
    }

    /** Whether it is fixed-width or has record types. No header is looked for then. */
    boolean isPositional() {
        return recordTypes != null || sources.get(0).span() != null;
    }

    /** The declared cells of a row, or characters of a fixed-width line. */
    public @Nullable Integer width() {
        return width;
    }

    /** The cells or characters up to the end of the last column that has a place. */
    int reach() {
        return sources.stream().mapToInt(SourceCell::end).max().orElse(0);
    }

    public FormatOptions options() {
        return options;
    }

    public List<ColumnRule> fields() {
        return fields;
    }

    public List<SourceCell> sources() {
        return sources;
    }

    Stream<SourceCell> allSources() {
        return types().stream().flatMap(format -> format.sources.stream());
    }

    public List<SourceCell> sourcesNamed(String headerCell) {
        return sourcesByName.getOrDefault(Cells.key(headerCell), List.of());
    }

    /** Names a source among those of all record types. */
    String qualified(SourceCell source) {
        return type == null ? source.id() : type + "." + source.id();
    }

    List<RowFilter> filters() {
        return filters;
    }

    /** Whether a file without a header has its cells in the order of the columns. */
    boolean isOrdered() {
        return ordered;
    }

    private void checkPlaces(ConfigNode node) {
        boolean fixed = isFixedWidth();
        for (SourceCell source : sources) {
            if (fixed && source.span() == null) {
                throw node.get("columns").problem(source.id() + " needs at, as the other columns have. Add it.");
            }
            if (width != null && source.end() > width) {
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
