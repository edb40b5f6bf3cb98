package waybill.formats.statement.internal.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.StatementVerdict;
import waybill.formats.table.Column;
import waybill.formats.table.TableFormat;
import waybill.formats.table.internal.draft.DraftWriter;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.editing.FormatFamily;
import waybill.formats.table.internal.editing.Questions;
import waybill.formats.table.internal.layout.FormatSpec;

/** The formats of a {@code bank:} step. */
public record StatementFamily(Path folder, String name, Limits limits) implements FormatFamily {
    private static final List<Column> SHOWN = Stream.of(
                    Field.BOOKING_DATE,
                    Field.VALUE_DATE,
                    Field.AMOUNT,
                    Field.CURRENCY,
                    Field.BALANCE,
                    Field.COUNTERPARTY,
                    Field.DESCRIPTION,
                    Field.REFERENCE,
                    Field.ACCOUNT)
            .map(field -> new Column(field.key, field.type))
            .toList();

    /** What the file proves; if it cannot be worked out, the guess that any table gets. */
    @Override
    public Draft draft(RawTable table, String fileName, Questions questions) throws IOException {
        String layout = "";
        try {
            Outline outline = new Outline(table);
            layout = "layout: " + FormatText.quoted(outline.layout()) + "\n";
            Findings findings = new Findings(questions);
            return new Draft(
                    Inference.infer(outline, findings).write(findings),
                    outline.header == null ? 0 : outline.header.line(),
                    true);
        } catch (BadInputException e) {
            FormatSpec target = TableFormat.load(folder.resolve(name + ".yaml")).spec();
            return new Draft(layout + new DraftWriter(table, target).text(fileName), table.headerLine(), false);
        }
    }

    @Override
    public Optional<TableFormat> formatFor(String fileName, Content content) throws IOException {
        return BankExports.load(folder, name).keptFor(fileName, content, limits);
    }

    @Override
    public Reading read(TableFormat format, Content content) throws IOException {
        BankExports exports = BankExports.load(folder, name);
        List<TypedRow> rows = new ArrayList<>();
        Map<Integer, StatementItem.Opening> statements = new HashMap<>();
        try (StatementReader reader = exports.open(format, content, limits)) {
            for (StatementItem item = reader.next(); item != null && rows.size() < ROWS_SHOWN; item = reader.next()) {
                if (item instanceof StatementItem.Opening opening) {
                    statements.put(opening.statement(), opening);
                } else if (item instanceof StatementItem.Entry entry) {
                    StatementItem.Opening opening = requireNonNull(statements.get(entry.statement()));
                    rows.add(TypedRow.of(
                            entry.line(),
                            entry.bookingDate(),
                            entry.valueDate(),
                            entry.amount(),
                            opening.currency(),
                            entry.balance(),
                            entry.counterparty(),
                            entry.description(),
                            entry.reference(),
                            opening.account()));
                }
            }
        }
        try (StatementReader reader = exports.open(format, content, limits)) {
            StatementVerdict verdict = StatementVerdict.of(reader);
            return new Reading(SHOWN, rows, new Balance(verdict.agrees(), verdict.onBalance()));
        }
    }
}
