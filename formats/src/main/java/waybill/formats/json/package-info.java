/** JSON to and from XML. A member is an element, {@code @name} an attribute, {@code #text} text, and an array repeats. */
@NullMarked
package waybill.formats.json;

import org.jspecify.annotations.NullMarked;
