package waybill.formats.table;

import waybill.formats.ValueType;

/** A column of the rows that a format yields. */
public record Column(String name, ValueType type) {}
