package waybill.routes;

/**
 * Something that a check of the configuration has found.
 *
 * @param text the file and line, the cause, and what to do
 * @param error whether the routes cannot run; otherwise it is a warning
 */
public record Finding(String text, boolean error) {
    @Override
    public String toString() {
        return error ? text : text.replaceFirst(": ", ": warning: ");
    }
}
