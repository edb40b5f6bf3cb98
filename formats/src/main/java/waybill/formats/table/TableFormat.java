package waybill.formats.table;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import waybill.formats.ConfigNode;
import waybill.formats.internal.Internal;
import waybill.formats.table.internal.layout.FormatSpec;

/** A format file: the columns of a table, and the rules for reading it. Safe to share between threads. */
public final class TableFormat {
    final FormatSpec spec;

    TableFormat(Path file, String namePrefix) {
        this.spec = FormatSpec.load(file, namePrefix);
    }

    private TableFormat(FormatSpec spec) {
        this.spec = spec;
    }

    /** A format that the program has written for one file. */
    @Internal
    public static TableFormat parse(String name, String text) {
        return new TableFormat(FormatSpec.of(ConfigNode.parse(name, text), name));
    }

    /** Reads a format file, or throws a {@link waybill.formats.ConfigException} that names the file and the line. */
    public static TableFormat load(Path file) {
        return new TableFormat(file, "");
    }

    /** The file's name without {@code .yaml}; for a further format of a route, with its folder: {@code ledger/bank}. */
    public String name() {
        return spec.name();
    }

    @Internal
    public FormatSpec spec() {
        return spec;
    }

    /** With record types, the columns of them all. */
    public List<Column> columns() {
        return spec.columns();
    }

    /** The columns of each record type that is read, by its name; empty if the format has no types. */
    public Map<String, List<Column>> columnsByType() {
        Map<String, List<Column>> byType = new LinkedHashMap<>();
        for (FormatSpec format : spec.types()) {
            if (format.type() != null) {
                byType.put(format.type(), format.columns());
            }
        }
        return byType;
    }
}
