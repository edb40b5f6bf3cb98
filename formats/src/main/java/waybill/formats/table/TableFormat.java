package waybill.formats.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.formats.ConfigNode;

/** A format file: the columns of a table, and the rules for reading it. Safe to share between threads. */
public final class TableFormat {
    private final String name;
    private final Settings settings;
    private final List<Field> fields;
    private final List<Column> columns;
    private final List<Source> sources;
    private final List<Filter> filters;
    private final boolean ordered;
    private final Map<String, List<Source>> sourcesByName = new HashMap<>();

    private TableFormat(String name, ConfigNode root) {
        root.allowOnly(
                "columns",
                "filterOut",
                "skipRows",
                "dateOrder",
                "dottedDateOrder",
                "twoDigitYearsFrom",
                "decimalMark",
                "encoding",
                "separator",
                "header",
                "width",
                "extraCells");
        ColumnSection section = new ColumnSection(root.get("columns"));
        this.name = name;
        this.settings = Settings.of(root);
        this.fields = section.fields();
        this.columns = fields.stream().map(Field::column).toList();
        this.sources = section.sources();
        this.filters = root.find("filterOut").stream()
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
            if (settings.width() != null && source.position() >= settings.width()) {
                throw root.get("width")
                        .problem("the position of " + source.id() + " lies beyond this width. Correct one of them.");
            }
        }
        if (settings.skipRows().contains("")) {
            throw root.get("skipRows").problem("an empty text would skip every row. Remove it.");
        }
    }

    /** Reads a format file, or throws a {@link waybill.formats.ConfigException} that names the file and the line. */
    public static TableFormat load(Path file) {
        return new TableFormat(String.valueOf(file.getFileName()).replaceFirst("\\.ya?ml$", ""), ConfigNode.load(file));
    }

    /** The file's name without {@code .yaml}. */
    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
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
}
