/**
 * Reads table files as a format file describes them.
 *
 * <p>A {@code Grid} (delimited text, a sheet) or an {@code EntryFile} (XML, JSON) turns bytes into cells. A {@code
 * Table} places the format's columns among them and leaves out what is not data: by a header in {@code HeadedTable}, by
 * fixed places in {@code PlacedTable}, by names in {@code EntryTable}. For all of them {@code NotationFinder} decides
 * the date order and the decimal mark, and {@code RowParser} makes the values.
 */
@NullMarked
package waybill.formats.table;

import org.jspecify.annotations.NullMarked;
