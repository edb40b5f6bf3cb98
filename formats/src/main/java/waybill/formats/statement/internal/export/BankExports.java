package waybill.formats.statement.internal.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.layout.FormatOptions;
import waybill.formats.table.internal.layout.MappedTables;

/** Reads a bank's own table file as a statement: by a format that is kept for its layout, or by one that it proves. */
public final class BankExports {
    private final String name;
    private final List<TableFormat> kept;
    private final String messageId;

    private BankExports(String name, List<TableFormat> kept, String messageId) {
        this.name = name;
        this.kept = kept;
        this.messageId = messageId;
    }

    /** @throws ConfigException if {@code NAME.yaml} or one of {@code NAME/*.yaml} is faulty */
    public static BankExports load(Path formatsFolder, String name) {
        List<TableFormat> formats = TableFormats.load(formatsFolder, name).all();
        if (!isStatementFormat(formats.get(0))) {
            throw new ConfigException(formatsFolder.resolve(name + ".yaml") + " must have the columns of the shipped"
                    + " statements.yaml, in their order and with their types. Copy them from there.");
        }
        return new BankExports(name, formats.subList(1, formats.size()), "ID");
    }

    /** The same, whose questions name this message in the command that answers them. */
    public BankExports askingAbout(long id) {
        return new BankExports(name, kept, Long.toString(id));
    }

    public static boolean isStatementFormat(TableFormat format) {
        return format.columns().equals(Field.columns());
    }

    /** A format for the file, with a CHECK for each thing that it does not prove. */
    public static String draft(Content content, @Nullable String sheet, Limits limits) throws IOException {
        Findings findings = new Findings(List.of());
        return Inference.infer(Outline.of(content, sheet, limits), findings).write(findings);
    }

    /**
     * The format that the answers complete.
     *
     * @throws BadInputException unless they are just those that the file's questions call for
     */
    public static String answer(Content content, Limits limits, long messageId, List<String> answers)
            throws IOException {
        Outline outline = Outline.of(content, null, limits);
        Findings findings = new Findings(answers);
        String text = Inference.infer(outline, findings).write(findings);
        if (findings.open.isEmpty() && findings.unusedAnswers.isEmpty() && !answers.isEmpty()) {
            return text;
        }
        Findings unanswered = new Findings(List.of());
        Inference.infer(outline, unanswered);
        if (unanswered.open.isEmpty()) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    "The file raises no question. See why it is parked: waybill show " + messageId);
        }
        // An answer can raise a question of its own.
        findings.open.stream()
                .filter(question -> !unanswered.open.contains(question))
                .forEach(unanswered.open::add);
        throw new BadInputException(CauseKind.LAYOUT_QUESTION, unanswered.questions(Long.toString(messageId)));
    }

    /** @throws BadInputException with a question, if the file does not prove its reading */
    public StatementReader open(String fileName, Content content, Limits limits) throws IOException {
        Optional<TableFormat> format = keptFor(fileName, content, limits);
        if (format.isPresent()) {
            return open(format.get(), content, limits);
        }
        Outline outline = Outline.of(content, null, limits);
        Findings findings = new Findings(List.of());
        String text = Inference.infer(outline, findings).write(findings);
        if (!findings.open.isEmpty()) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    (outline.header == null || outline.namesMoney()
                                    ? ""
                                    : "No column has a known name for an amount. If this is a bank's file: ")
                            + findings.questions(messageId));
        }
        return new ExportReader(name, TableFormat.parse(name, text), content, limits, outline, findings.notes);
    }

    /** Reads the file by this format, whatever it proves. */
    public StatementReader open(TableFormat format, Content content, Limits limits) throws IOException {
        return new ExportReader(
                name,
                format,
                content,
                limits,
                outline(format, content, limits),
                List.of("The format is " + format.name() + "."));
    }

    /** The format whose {@code files} name the file, or else whose layout it has, or else whose names its header has. */
    public Optional<TableFormat> keptFor(String fileName, Content content, Limits limits) throws IOException {
        String lastName = fileName.substring(fileName.lastIndexOf('/') + 1);
        List<TableFormat> claiming =
                kept.stream().filter(format -> format.spec().claims(lastName)).toList();
        if (!claiming.isEmpty()) {
            return theOne(claiming);
        }
        List<TableFormat> byLayout = new ArrayList<>();
        List<TableFormat> byNames = new ArrayList<>();
        Map<List<Object>, Optional<Outline>> outlines = new HashMap<>();
        for (TableFormat format : kept) {
            FormatOptions options = format.spec().options();
            if (options.layout() != null) {
                List<Object> reading = List.of(
                        String.valueOf(options.encoding()),
                        String.valueOf(options.separator()),
                        String.valueOf(options.sheet()));
                if (!outlines.containsKey(reading)) {
                    outlines.put(reading, Optional.ofNullable(outline(format, content, limits)));
                }
                Outline outline = outlines.get(reading).orElse(null);
                if (outline != null && outline.layout().equals(options.layout())) {
                    requireSameSign(format, outline);
                    byLayout.add(format);
                }
            } else if (MappedTables.fit(content, format.spec(), limits) > 0) {
                byNames.add(format);
            }
        }
        return theOne(byLayout.isEmpty() ? byNames : byLayout);
    }

    private static Optional<TableFormat> theOne(List<TableFormat> formats) {
        if (formats.size() > 1) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    "The formats " + formats.stream().map(TableFormat::name).collect(Collectors.joining(" and "))
                            + " fit this file equally. Name the file under files in just one of them, or remove one.");
        }
        return formats.stream().findFirst();
    }

    /** A card and a bank account may have the same header, and opposite signs. */
    private static void requireSameSign(TableFormat format, Outline outline) {
        Findings findings = new Findings(List.of());
        AmountRule proven;
        try {
            proven = Inference.infer(outline, findings).amount();
        } catch (BadInputException e) {
            // The format may have been written for a file that cannot be worked out.
            return;
        }
        boolean sure =
                findings.open.stream().noneMatch(question -> question.answers().contains("out"));
        if (sure
                && proven.second() == null
                && proven.negates()
                        != format.spec().fields().get(Field.AMOUNT.index()).negates()) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    "This file has the layout of the format " + format.name()
                            + ", but its amounts seem to have"
                            + " the opposite sign. If the format is right for it, name the file under files there. If it is another bank's,"
                            + " give it a format of its own, with files: waybill preview FILE --draft " + format.name()
                            + "-2");
        }
    }

    /** Null if the file has no outline that can be found without the format's columns. */
    private static @Nullable Outline outline(TableFormat format, Content content, Limits limits) throws IOException {
        try {
            return new Outline(RawTable.of(content, format.spec(), limits));
        } catch (BadInputException e) {
            return null;
        }
    }
}
