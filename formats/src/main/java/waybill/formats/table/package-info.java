/**
 * Reads table files as a format file describes them.
 *
 * <p>{@code DelimitedFile} turns bytes into rows of cells. The rest gives cells their meaning and sees only {@code
 * RawRows}: {@code ShapeFinder} finds the columns, {@code DataRows} leaves out what is not data, {@code NotationFinder}
 * decides the date order and the decimal mark, and {@code RowParser} makes the values.
 */
@NullMarked
package waybill.formats.table;

import org.jspecify.annotations.NullMarked;
