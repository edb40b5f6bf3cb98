package waybill.console.internal.layouts;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import waybill.connectors.Secrets;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.formats.Content;
import waybill.formats.statement.internal.export.StatementFiles;
import waybill.formats.table.internal.draft.RawPage;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.layout.FileKind;

/** A message's table file as cells. */
public final class GridApi {
    private final Services bus;

    public GridApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return List.of(Operation.of(
                        "GET /messages/{id}/grid",
                        Role.VIEWER,
                        "The cells of a text table or a workbook, as they are written",
                        RawPage.class,
                        this::page)
                .with("from", "The first line; the next of the page before")
                .with("limit", "At most this many lines, up to 1000; by default 50")
                .with("sheet", "The sheet of a workbook"));
    }

    private RawPage page(Call call) throws IOException {
        Content content = RecordedFile.require(bus, call.id()).content();
        if (FileKind.of(content).hasEntries()) {
            throw Problem.badRequest("The body is XML or JSON, and has no grid.");
        }
        if (StatementFiles.isStandard(content)) {
            throw Problem.badRequest("The body is in a standard format for bank statements, and has no grid.");
        }
        RawTable table = RawTable.of(
                content,
                call.query("sheet").orElse(null),
                bus.surroundings().bodies().xml().limits());
        RawPage page = RawPage.of(table, call.number("from", 1, Long.MAX_VALUE).orElse(1L), call.limit());
        // Broken XML passes for text, and a secret in it may be cut into several cells and lines.
        String text =
                page.lines().stream().flatMap(line -> line.cells().stream()).collect(Collectors.joining(" "))
                        + String.join(" ", page.names());
        if (!Secrets.maskDocument(text).equals(text)) {
            throw Problem.badRequest("The body holds a secret, and is not shown as a grid.");
        }
        return page;
    }
}
