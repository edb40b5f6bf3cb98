package waybill.app.commands;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/** Streams {@code {"columns": [...], "rows": [[...], ...]}}, one row to a line. */
final class PreviewJson implements PreviewOutput {
    private final JsonGenerator json;
    private final Consumer<String> problems;
    private boolean hasRows;

    PreviewJson(PrintWriter out, Consumer<String> problems) throws IOException {
        this.json = new JsonFactory().setRootValueSeparator("").createGenerator(out);
        this.problems = problems;
    }

    @Override
    public void columns(List<String> names) throws IOException {
        json.writeRaw("{\"columns\": ");
        write(names);
        json.writeRaw(", \"rows\": [");
    }

    @Override
    public void row(long line, List<String> cells) throws IOException {
        json.writeRaw(hasRows ? ",\n  " : "\n  ");
        write(cells);
        hasRows = true;
    }

    @Override
    public void problem(String reason) {
        problems.accept(reason);
    }

    @Override
    public void end(List<String> notes, List<String> totals) throws IOException {
        json.writeRaw("\n]}\n");
        json.flush();
    }

    private void write(List<String> cells) throws IOException {
        json.writeArray(cells.toArray(new String[0]), 0, cells.size());
    }
}
