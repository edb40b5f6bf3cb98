package waybill.formats.table;

import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.layout.MappedTables;

/** The formats of one route: {@code NAME.yaml} and each {@code NAME/*.yaml}, which all yield the same columns. */
public final class TableFormats {
    private final List<TableFormat> formats;

    private TableFormats(List<TableFormat> formats) {
        this.formats = List.copyOf(formats);
    }

    /** @throws ConfigException if a format is faulty, or has other columns than the first */
    public static TableFormats load(Path formatsFolder, String name) {
        Path root = formatsFolder.toAbsolutePath().normalize();
        Path folder = root.resolve(name).normalize();
        if (!folder.startsWith(root) || folder.equals(root)) {
            throw new ConfigException(quote(name) + " is not a name inside " + formatsFolder + ".");
        }
        TableFormat first = new TableFormat(root.resolve(name + ".yaml"), name.substring(0, name.lastIndexOf('/') + 1));
        List<TableFormat> formats = new ArrayList<>(List.of(first));
        for (Path file : filesIn(folder)) {
            TableFormat further = new TableFormat(file, name + "/");
            if (!further.columns().equals(first.columns())
                    || !further.columnsByType().equals(first.columnsByType())) {
                throw new ConfigException(file + ": " + difference(first, further) + ". Give it the columns of " + name
                        + ".yaml, in their order and with their types; one that the file lacks takes absent: true.");
            }
            formats.add(further);
        }
        return new TableFormats(formats);
    }

    /**
     * The format whose {@code files} name the file, or else whose names its header has most of, or else the first.
     *
     * @throws BadInputException if two fit equally
     */
    public TableFormat choose(String fileName, Content content, Limits limits) throws IOException {
        String lastName = fileName.substring(fileName.lastIndexOf('/') + 1);
        List<TableFormat> claiming =
                formats.stream().filter(format -> format.spec.claims(lastName)).toList();
        List<TableFormat> candidates = claiming.isEmpty() ? formats : claiming;
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        TreeMap<Integer, List<TableFormat>> byFit = new TreeMap<>();
        for (TableFormat format : candidates) {
            byFit.computeIfAbsent(MappedTables.fit(content, format.spec, limits), fit -> new ArrayList<>())
                    .add(format);
        }
        List<TableFormat> best = byFit.lastEntry().getValue();
        if (best.size() == 1 || (claiming.isEmpty() && byFit.lastKey() == 0)) {
            return best.get(0);
        }
        throw new BadInputException(
                CauseKind.LAYOUT_QUESTION,
                "The formats " + best.stream().map(TableFormat::name).collect(Collectors.joining(" and "))
                        + " fit this file equally. Name the file under files in just one of them, or remove one.");
    }

    public Optional<TableFormat> named(String formatName) {
        return formats.stream()
                .filter(format -> format.name().equals(formatName))
                .findFirst();
    }

    /** The first, and then the further ones by name. */
    public List<TableFormat> all() {
        return formats;
    }

    private static List<Path> filesIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            // Editors and file shares leave hidden copies.
            return files.filter(file -> String.valueOf(file.getFileName()).matches("[^.].*\\.ya?ml"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new ConfigException(folder + " cannot be listed. Check its permissions.", e);
        }
    }

    private static String difference(TableFormat first, TableFormat further) {
        for (int i = 0; i < Math.max(first.columns().size(), further.columns().size()); i++) {
            if (!describe(first, i).equals(describe(further, i))) {
                return "column " + (i + 1) + " is " + describe(further, i) + ", but in " + first.name() + " it is "
                        + describe(first, i);
            }
        }
        return "its record types differ from those of " + first.name();
    }

    private static String describe(TableFormat format, int index) {
        if (index >= format.columns().size()) {
            return "missing";
        }
        Column column = format.columns().get(index);
        return column.name() + " (" + column.type().name().toLowerCase(Locale.ROOT) + ")";
    }
}
