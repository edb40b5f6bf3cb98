package waybill.formats;

/**
 * Bounds on what a reader accepts.
 *
 * @param documentSize bytes or characters of one document that is held in memory
 * @param xmlDepth nested elements
 * @param xmlEntities expansions of a document's own entities
 * @param lineLength characters in one row of a table file
 * @param columns cells in one row
 * @param rejectedRows bad rows that one file may hold before the whole file is refused
 */
public record Limits(long documentSize, int xmlDepth, int xmlEntities, int lineLength, int columns, int rejectedRows) {
    public static final Limits DEFAULT = new Limits(16L << 20, 200, 10_000, 1_000_000, 1_000, 10);
}
