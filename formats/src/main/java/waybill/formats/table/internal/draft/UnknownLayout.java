package waybill.formats.table.internal.draft;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.ValueType;
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.layout.MappedTables;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.Dates;

/**
 * A sound table that is laid out otherwise than a format says. It needs a format, where a faulty file needs correcting.
 *
 * @param difference how it differs, as a clause
 */
public record UnknownLayout(String difference, boolean hasBalance) {
    /** A row or two with so few cells too many or too few are more likely mistyped. */
    private static final int SLIP = 2;

    private static final int NAMES_SHOWN = 8;

    /** Empty if the file has the format's layout, or is no table at all. */
    public static Optional<UnknownLayout> of(Content content, FormatSpec format, Limits limits) throws IOException {
        if (!format.readsByName() || MappedTables.fit(content, format, limits) > 0) {
            return Optional.empty();
        }
        RawTable table;
        try {
            table = RawTable.of(content, format, limits);
        } catch (BadInputException e) {
            // The reader has the reason.
            return Optional.empty();
        }
        List<RawRow> data = table.grid() == null
                ? List.of()
                : table.grid().sample().stream()
                        .filter(row -> row.size() > 1 && row.cells().stream().anyMatch(Cells::isDateOrAmount))
                        .toList();
        int width = table.columns().size();
        int wanted = format.sources().size();
        if (data.isEmpty()) {
            return Optional.empty();
        }
        if (table.isNamed()) {
            String lacking = format.sources().stream()
                    .filter(source -> !source.optional()
                            && table.columns().stream()
                                    .noneMatch(name -> format.sourcesNamed(name).contains(source)))
                    .map(source -> source.names().get(0))
                    .distinct()
                    .collect(Collectors.joining(", "));
            String unknown = table.columns().stream()
                    .filter(name -> !name.isBlank() && format.sourcesNamed(name).isEmpty())
                    .limit(NAMES_SHOWN)
                    .map(BadInputException::quote)
                    .collect(Collectors.joining(", "));
            return lacking.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new UnknownLayout(
                            "the header lacks " + lacking
                                    + (unknown.isEmpty() ? "" : ", and has the unknown " + unknown),
                            table.balanceColumn() >= 0));
        }
        if (data.size() > SLIP
                && neverHolds(data, format, ValueType.DATE, Dates::isDate)
                && neverHolds(data, format, ValueType.AMOUNT, Amounts::isAmount)) {
            return Optional.of(new UnknownLayout("there is no header, and dates and amounts stand elsewhere", false));
        }
        boolean differs = data.stream().noneMatch(row -> row.size() == wanted)
                && (data.size() > SLIP || Math.abs(width - wanted) > SLIP);
        return differs
                ? Optional.of(new UnknownLayout(
                        "there is no header, and the rows have " + width + " cells, not " + wanted, false))
                : Optional.empty();
    }

    /** Whether the place of some column of this type holds something else in every row. */
    private static boolean neverHolds(List<RawRow> rows, FormatSpec format, ValueType type, Predicate<String> suits) {
        return format.sources().stream()
                .filter(source -> source.type() == type)
                .anyMatch(source -> rows.stream()
                        .map(row -> row.cell(source.index()))
                        .noneMatch(cell -> cell.isEmpty() || suits.test(cell)));
    }
}
