package waybill.console.internal.layouts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.console.api.Services;
import waybill.console.http.Problem;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Limits;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;
import waybill.formats.table.internal.draft.RawPage;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.editing.Choices;
import waybill.formats.table.internal.editing.FormatEditor;
import waybill.formats.table.internal.editing.FormatFamily;
import waybill.formats.table.internal.editing.Questions;
import waybill.routes.RouteSet;
import waybill.routes.judging.Effects;

/** A new format for one parked file, tried in a copy of the configuration. */
final class LayoutTrial {
    /**
     * @param name of the new format
     * @param known a format that the file gets already
     * @param sheets of a workbook that has several; the first is the one that is read
     * @param files the only names that would get the format; null if any file of this layout would
     * @param filesLike a pattern that suits the file's name
     * @param text the format, as it would be saved
     * @param problem why no format can be made of these choices
     */
    record Preview(
            String name,
            @Nullable String known,
            @Nullable RawPage page,
            List<String> sheets,
            FormatEditor.@Nullable Setup setup,
            @Nullable String files,
            String filesLike,
            @Nullable String text,
            FormatFamily.@Nullable Reading reading,
            @Nullable Forecast forecast,
            @Nullable String problem) {}

    /** An earlier file that the new format would read otherwise. */
    record Clash(MessageRecord message, boolean parks) {}

    private static final int LINES_SHOWN = 40;
    private static final int MESSAGES_SEARCHED = 2000;
    private static final int FILES_COMPARED = 200;

    private final Services bus;
    private final TrialRoutes routes;
    private final RecordedFile file;
    private final Limits limits;
    private final FormatStep step;
    private final String folder;
    private final FormatFamily family;
    private final String fileName;
    private final String name;

    /** @param name null to take one from the file's */
    LayoutTrial(Services bus, TrialRoutes routes, RecordedFile file, @Nullable String name) throws IOException {
        this.bus = bus;
        this.routes = routes;
        this.file = file;
        step = FormatStep.of(bus.routes().current(), file)
                .orElseThrow(() -> new Problem(
                        409, "Message " + file.message().id() + " is not a parked table file that a format reads."));
        limits = bus.surroundings().bodies().xml().limits();
        folder = step.folder();
        family = step.family(routes.formats(), limits, bus.database());
        fileName = file.message().name().substring(file.message().name().lastIndexOf('/') + 1);
        FormatNames names = new FormatNames(TableFormats.load(routes.formats(), folder));
        this.name = name == null ? names.suggest(fileName) : names.requireFree(name);
    }

    /** With its folder, as in {@code ledger/mybank}. */
    String format() {
        return folder + "/" + name;
    }

    Preview preview(Choices choices, RowChoice rows) throws IOException {
        String known = choiceFor(file)
                .filter(choice -> choice.startsWith(folder + "/"))
                .orElse(null);
        String like = FormatNames.patternLike(fileName);
        RawPage page = null;
        List<String> sheets = List.of();
        FormatEditor.Setup setup = null;
        String files = choices.files();
        try {
            RawTable table = choices.open(file.content(), limits);
            page = RawPage.of(table, 1, LINES_SHOWN);
            sheets = table.grid() == null ? List.of() : table.grid().sheets();
            Questions questions = new Questions(choices);
            FormatEditor editor = new FormatEditor(
                    routes.formats().resolve(folder + ".yaml"),
                    table,
                    family.draft(table, fileName, questions),
                    choices,
                    questions);
            setup = editor.setup();
            if (!setup.lacking().isEmpty()) {
                return new Preview(name, known, page, sheets, setup, files, like, null, null, null, null);
            }
            // Where the layout does not tell the format from the others, the file's name must.
            if (files == null && !isChosen(put(editor.text(null)))) {
                files = like;
            }
            String text = editor.text(files == null ? null : FormatNames.requireNarrow(files, fileName));
            TableFormat format = put(text);
            if (!isChosen(format)) {
                throw new BadInputException("Another format is kept for files of this name. Send the file under"
                        + " another name, or ask an administrator to change that format.");
            }
            return new Preview(
                    name,
                    known,
                    page,
                    sheets,
                    setup,
                    files,
                    like,
                    text,
                    read(format),
                    Forecast.of(routes, file, rows),
                    null);
        } catch (BadInputException | ConfigException e) {
            return new Preview(name, known, page, sheets, setup, files, like, null, null, null, e.getMessage());
        } finally {
            routes.put(format(), null);
        }
    }

    /** Among the files that the step has loaded lately. */
    List<Clash> clashes(String text) throws IOException {
        List<RecordedFile> earlier = earlierFiles();
        List<Optional<String>> before = new ArrayList<>();
        for (RecordedFile other : earlier) {
            before.add(choiceFor(other));
        }
        Map<RecordedFile, Effects> affected = new LinkedHashMap<>();
        try {
            put(text);
            for (int i = 0; i < earlier.size(); i++) {
                if (!choiceFor(earlier.get(i)).equals(before.get(i))) {
                    affected.put(earlier.get(i), effectsOf(earlier.get(i)));
                }
            }
        } finally {
            routes.put(format(), null);
        }
        List<Clash> clashes = new ArrayList<>();
        affected.forEach((other, would) -> {
            Effects was = effectsOf(other);
            if (was.state() != MessageState.PARKED && !was.equals(would)) {
                clashes.add(new Clash(other.message(), would.state() == MessageState.PARKED));
            }
        });
        return clashes;
    }

    private Effects effectsOf(RecordedFile other) {
        return Effects.of(routes.run(other, RowChoice.ALL_ROWS));
    }

    private List<RecordedFile> earlierFiles() {
        RouteSet running = bus.routes().current();
        return running.ids().stream()
                .filter(route -> FormatStep.in(running, route).contains(step))
                .flatMap(route -> bus
                        .database()
                        .read(sql -> sql.list(
                                "select id from waybill_message where state = 'delivered' and route = ? order by id desc limit "
                                        + MESSAGES_SEARCHED,
                                row -> row.getLong(1),
                                route))
                        .stream()
                        .filter(id -> bus.database()
                                        .read(sql -> Messages.trace(sql, id))
                                        .file()
                                != null)
                        .limit(FILES_COMPARED))
                .flatMap(id -> RecordedFile.find(bus, id).stream())
                .filter(other -> !other.isRow())
                .toList();
    }

    private TableFormat put(String text) throws IOException {
        // Read before it is written, so that a fault names the format and not the copy's folder.
        TableFormat format = TableFormat.parse(format(), text);
        routes.put(format(), text);
        return format;
    }

    private boolean isChosen(TableFormat format) throws IOException {
        return choiceFor(file).equals(Optional.of(format.name()));
    }

    /** The format's name, or why the choice parks the file. */
    private Optional<String> choiceFor(RecordedFile any) throws IOException {
        try {
            return family.formatFor(any.message().name(), any.content()).map(TableFormat::name);
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Null if the file cannot be read so; the forecast has the reason. */
    private FormatFamily.@Nullable Reading read(TableFormat format) throws IOException {
        try {
            return family.read(format, file.content());
        } catch (BadInputException e) {
            return null;
        }
    }
}
