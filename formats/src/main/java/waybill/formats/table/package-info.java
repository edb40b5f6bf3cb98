/**
 * Reads table files as a format file describes them. Behind these classes, {@code internal.text}, {@code .sheet} and
 * {@code .entries} turn bytes into the raw rows of {@code .rows}; {@code .layout} finds the format's columns in them and
 * makes values with {@code .values}; and {@code .draft} reads a file that has no format.
 */
@NullMarked
package waybill.formats.table;

import org.jspecify.annotations.NullMarked;
