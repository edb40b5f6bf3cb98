package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import waybill.formats.table.internal.rows.RawRow;

/** Counts the rows that are not data, and describes the first ones. */
public final class SkippedRows {
    private static final int MOST_NOTES = 20;
    private static final int MOST_EMPTY_LINES = 10;

    private final List<String> notes = new ArrayList<>();
    private final List<String> emptyLines = new ArrayList<>();
    private long empty;
    private long others;

    /** Empty rows share one note, so that they do not crowd out the rows that someone may want to check. */
    public void add(RawRow row, String kind) {
        if (row.isEmpty()) {
            if (empty++ < MOST_EMPTY_LINES) {
                emptyLines.add(Long.toString(row.line()));
            }
        } else if (others++ < MOST_NOTES) {
            notes.add("Line " + row.line() + " is skipped as " + kind + ": " + quote(row.text()) + ".");
        }
    }

    public long count() {
        return empty + others;
    }

    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        if (others > notes.size()) {
            all.add("Further rows skipped as not data: " + (others - notes.size()) + ".");
        }
        if (empty == 1) {
            all.add("Line " + emptyLines.get(0) + " is skipped as empty.");
        } else if (empty > 1) {
            all.add("Lines " + String.join(", ", emptyLines)
                    + (empty > emptyLines.size() ? " and " + (empty - emptyLines.size()) + " more" : "")
                    + " are skipped as empty.");
        }
        return all;
    }
}
