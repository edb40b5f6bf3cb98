package waybill.app.commands;

import java.io.IOException;
import java.util.List;

/** Takes a preview as the file is read: the columns, then rows and problems, then the end. */
interface PreviewOutput {
    void columns(List<String> names) throws IOException;

    void row(long line, List<String> cells) throws IOException;

    void problem(String reason);

    void end(List<String> notes, List<String> totals) throws IOException;
}
