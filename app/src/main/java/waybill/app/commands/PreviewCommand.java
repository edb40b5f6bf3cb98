package waybill.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Distribution;
import waybill.app.bus.Failure;
import waybill.app.bus.Site;
import waybill.connectors.Home;
import waybill.delivery.internal.files.DurableFiles;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.Spelling;
import waybill.formats.ValueType;
import waybill.formats.internal.Money;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.export.BankExports;
import waybill.formats.statement.internal.export.StatementFiles;
import waybill.formats.table.Column;
import waybill.formats.table.FormatDraft;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;
import waybill.formats.table.TablePreview;
import waybill.formats.table.TableReader;
import waybill.formats.table.TableSummary;
import waybill.formats.table.internal.draft.BalanceCheck;

@Command(description = "Show how a table file is read, or draft a format for it. It loads nothing.")
public final class PreviewCommand extends HomeCommand {
    static final String FORMAT_NAME = "[\\p{L}\\d][\\p{L}\\d_-]*";

    @Parameters(paramLabel = "FILE", description = "Text, a workbook, HTML, XML, JSON or a bank statement.")
    private Path file = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "Read it as a route does: ledger, ledger/mybank or statements.")
    private @Nullable String format;

    @Option(
            names = "--draft",
            paramLabel = "NAME/NEW",
            description = "Write config/formats/NAME/NEW.yaml, with the columns of NAME.")
    private @Nullable String draft;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, where no format names it.")
    private @Nullable String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a text file, such as windows-1250.")
    private @Nullable String encoding;

    @Option(names = "--rows", paramLabel = "N", description = "How many rows to show; 10 by default.")
    private int rows = 10;

    @Option(names = "--json", description = "Print the columns and all rows as JSON.")
    private boolean json;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec command;

    @Override
    int run(Site site, Terminal out) throws IOException {
        if ((draft != null && (format != null || json)) || (sheet != null && format != null)) {
            throw new ConfigException(
                    "--draft goes with neither --format nor --json, and --sheet not with --format. Leave one out.");
        }
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new ConfigException(file + " is not a file that can be read. Check its name and its permissions.");
        }
        Content content = encoding == null
                ? new OnDisk(file, Files.size(file))
                : decoded(encoding, site.settings().limits());
        PreviewOutput output = json
                ? new PreviewJson(requireNonNull(command).commandLine().getOut(), this::complain)
                : new PreviewText(out, rows);
        try {
            if (format != null) {
                showTyped(site, content, format, output);
            } else if (draft != null) {
                writeDraft(site, content, draft, out);
            } else {
                showAsWritten(TablePreview.of(content, sheet, site.settings().limits()), output);
            }
        } catch (BadInputException e) {
            throw new Failure(file + ": " + e.getMessage(), e);
        }
        return ExitStatus.DONE;
    }

    private Content decoded(String name, Limits limits) throws IOException {
        if (Files.size(file) > limits.documentSize()) {
            throw new Failure(file
                    + " is larger than limit.document-size, the most that --encoding takes. Preview its first lines.");
        }
        try {
            return Content.of(Files.readString(file, Charset.forName(name)));
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    name + " is not an encoding."
                            + Spelling.suggestion(
                                    name, Charset.availableCharsets().keySet()),
                    e);
        } catch (CharacterCodingException e) {
            throw new Failure(file + " is not text in " + name + ". Try another encoding, or none.", e);
        }
    }

    /** False if the name is not that of a statement's format. */
    private boolean showStatement(Site site, Content content, String name, PreviewOutput output) throws IOException {
        Path folder = formatsFolder(site.home());
        String route = routeOf(folder, name);
        if (!BankExports.isStatementFormat(
                TableFormats.load(folder, route).all().get(0))) {
            return false;
        }
        BankExports exports = BankExports.load(folder, route);
        Limits limits = site.settings().limits();
        try (StatementReader reader = route.equals(name)
                ? StatementFiles.open(String.valueOf(file.getFileName()), content, limits, exports)
                : exports.open(format(site, content, name), content, limits)) {
            new PreviewStatement(output).show(reader);
        } catch (BadInputException e) {
            // A file that is not parked has no id to answer for.
            throw new BadInputException(String.valueOf(e.getMessage())
                    .replaceFirst(
                            "Answer once for this layout: .*",
                            Matcher.quoteReplacement("Settle it in a draft: "
                                    + commandLine("preview " + shellWord(file.toString()) + " --draft "
                                            + shellWord(route + "/mybank")))));
        }
        return true;
    }

    /** {@code ledger} for {@code ledger/mybank}. */
    private static String routeOf(Path folder, String name) {
        int slash = name.lastIndexOf('/');
        return slash >= 0 && Files.exists(Home.inside(folder, name.substring(0, slash) + ".yaml"))
                ? name.substring(0, slash)
                : name;
    }

    private static void showAsWritten(TablePreview preview, PreviewOutput output) throws IOException {
        long count = 0;
        output.columns(preview.columns());
        try (TablePreview.Rows lines = preview.rows()) {
            for (TablePreview.Line line = lines.next(); line != null; line = lines.next()) {
                count++;
                output.row(line.number(), line.cells());
                if (line.fault() != null) {
                    output.problem("line " + line.number() + ": " + line.fault());
                }
            }
        }
        output.end(preview.notes(), List.of(Terminal.count(count, "row") + "."));
    }

    private void showTyped(Site site, Content content, String name, PreviewOutput output) throws IOException {
        if (showStatement(site, content, name, output)) {
            return;
        }
        Limits limits = site.settings().limits();
        TableFormat chosen = format(site, content, name);
        List<Column> columns = chosen.columns();
        boolean typed = !chosen.columnsByType().isEmpty();
        try (PreviewLookups lookups = new PreviewLookups(site);
                TableReader reader = TableReader.open(content, chosen, limits, lookups)) {
            output.columns(Stream.concat(
                            typed ? Stream.of("record") : Stream.empty(),
                            columns.stream().map(Column::name))
                    .toList());
            for (Row row = reader.next(); row != null; row = reader.next()) {
                if (row instanceof Row.Accepted accepted) {
                    output.row(row.line(), cells(accepted, columns));
                } else if (row instanceof Row.Rejected rejected) {
                    output.problem(rejected.reason());
                }
            }
            TableSummary summary = reader.summary();
            List<String> totals = new ArrayList<>();
            totals.add(Terminal.count(summary.read(), "row") + ": " + summary.accepted() + " accepted, "
                    + summary.filtered() + " filtered, " + summary.rejected() + " rejected. "
                    + Terminal.count(summary.skipped(), "other row") + " skipped.");
            if (summary.accepted() == 0 && summary.rejected() > 0) {
                totals.add("No row would load, so a route parks the whole file.");
            }
            summary.sums().forEach((column, sum) -> totals.add("Sum of " + column + ": " + Money.text(sum)));
            BalanceCheck.compare(content, chosen, limits, lookups).ifPresent(totals::add);
            output.end(
                    Stream.concat(Stream.of("The format is " + chosen.name() + "."), summary.notes().stream())
                            .toList(),
                    totals);
        }
    }

    /** A route's name stands for the format that the route would choose. */
    private TableFormat format(Site site, Content content, String name) throws IOException {
        Path folder = formatsFolder(site.home());
        String route = routeOf(folder, name);
        if (route.equals(name)) {
            return TableFormats.load(folder, name)
                    .choose(
                            String.valueOf(file.getFileName()),
                            content,
                            site.settings().limits());
        }
        TableFormats formats = TableFormats.load(folder, route);
        return formats.named(name)
                .orElseThrow(() -> new ConfigException("There is no format " + name + " in " + folder + "."
                        + Spelling.suggestion(
                                name,
                                formats.all().stream().map(TableFormat::name).toList())));
    }

    private void writeDraft(Site site, Content content, String name, Terminal out) throws IOException {
        if (!name.matches(".+/" + FORMAT_NAME)) {
            throw new ConfigException(
                    "--draft takes the format whose columns to fill, and a new name, as in ledger/mybank.");
        }
        Home home = site.home();
        String targetName = name.substring(0, name.lastIndexOf('/'));
        TableFormat target = TableFormat.load(Home.inside(formatsFolder(home), targetName + ".yaml"));
        Limits limits = site.settings().limits();
        String fileName = String.valueOf(file.getFileName());
        boolean statement = BankExports.isStatementFormat(target);
        String text = (statement
                        ? BankExports.draft(content, sheet, limits)
                        : FormatDraft.write(TablePreview.of(content, sheet, limits), fileName, target))
                + (encoding == null
                        ? ""
                        : "encoding: " + Charset.forName(encoding).name() + "\n");
        if (!text.contains("from: ") && !text.contains("position: ")) {
            throw new Failure("No column of " + file + " suits the format " + targetName + ". Look at it with "
                    + commandLine("preview " + shellWord(file.toString())) + ", and write the format by hand.");
        }
        if (!Files.isDirectory(home.config())) {
            Distribution.find().prepare(home);
            out.line("Created the home " + home.root() + ".");
        }
        Path place = Home.inside(home.config().resolve("formats"), name + ".yaml");
        try {
            DurableFiles.create(place, text.getBytes(UTF_8));
        } catch (FileAlreadyExistsException e) {
            throw new Failure(place + " is already there, and is kept. Choose another name, or remove it first.", e);
        }
        out.line("Wrote " + place + ":");
        out.blank();
        text.lines().forEach(line -> out.line(("  " + line).stripTrailing()));
        out.blank();
        try {
            String chosen = statement
                    ? BankExports.load(formatsFolder(home), targetName)
                            .keptFor(fileName, content, limits)
                            .map(TableFormat::name)
                            .orElse(targetName)
                    : format(site, content, targetName).name();
            if (!chosen.equals(name)) {
                complain("The route reads this file with " + chosen + ". To use the draft, set files in it.");
            }
        } catch (BadInputException e) {
            complain(String.valueOf(e.getMessage()));
        }
        out.line("Settle each CHECK in it, then look at the rows with: "
                + commandLine("preview " + shellWord(file.toString()) + " --format " + shellWord(targetName)));
    }

    /** Without a home, the shipped formats serve. */
    private static Path formatsFolder(Home home) {
        return (Files.isDirectory(home.config())
                        ? home.config()
                        : Distribution.find().root().resolve("config"))
                .resolve("formats");
    }

    private static List<String> cells(Row.Accepted row, List<Column> columns) {
        List<String> cells = new ArrayList<>();
        if (row.type() != null) {
            cells.add(row.type());
        }
        for (Column column : columns) {
            int index = row.columns().indexOf(column);
            Object value = index < 0 ? null : row.values()[index];
            cells.add(
                    column.type() == ValueType.DECIMAL && value instanceof BigDecimal number
                            ? number.toPlainString()
                            : cell(value));
        }
        return cells;
    }

    static String cell(@Nullable Object value) {
        return value instanceof BigDecimal number ? Money.text(number) : Objects.toString(value, "");
    }

    private record OnDisk(Path file, long size) implements Content {
        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }

        @Override
        public boolean isText() {
            return false;
        }
    }
}
