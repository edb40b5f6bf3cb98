package waybill.formats.edi.internal;

import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tag and the values of a segment, without its punctuation. */
final class Fields {
    /** All three count from 1. */
    record Place(int element, int repetition, int component) implements Comparable<Place> {
        private static final Comparator<Place> ORDER = Comparator.comparingInt(Place::element)
                .thenComparingInt(Place::repetition)
                .thenComparingInt(Place::component);

        @Override
        public int compareTo(Place other) {
            return ORDER.compare(this, other);
        }
    }

    private final String tag;
    private final SortedMap<Place, String> values = new TreeMap<>();

    Fields(String tag, String... elements) {
        this.tag = tag;
        for (int i = 0; i < elements.length; i++) {
            set(i + 1, elements[i]);
        }
    }

    String tag() {
        return tag;
    }

    /** Those that are not empty, in their order. */
    SortedMap<Place, String> values() {
        return values;
    }

    String get(int element) {
        return get(element, 1);
    }

    /** Without its padding, as an envelope's ids and numbers are compared. */
    String get(int element, int component) {
        return EdiText.strip(values.getOrDefault(new Place(element, 1, component), ""));
    }

    Fields set(int element, String... components) {
        for (int i = 0; i < components.length; i++) {
            put(new Place(element, 1, i + 1), components[i]);
        }
        return this;
    }

    /** Sets an element that is empty. */
    void fill(int element, String... components) {
        if (get(element).isEmpty()) {
            set(element, components);
        }
    }

    /** Takes over an element of another segment, with all its components. */
    Fields copy(int element, Fields other, int otherElement) {
        other.values
                .subMap(new Place(otherElement, 1, 1), new Place(otherElement, 2, 1))
                .forEach((place, value) -> put(new Place(element, 1, place.component()), value));
        return this;
    }

    void put(Place place, String value) {
        if (value.isEmpty()) {
            values.remove(place);
        } else {
            values.put(place, value);
        }
    }

    /** {@code PO101} for an element or its first component, and {@code PRI01.2} for a later one. */
    String nameOf(int element, int component) {
        return tag + (element < 10 ? "0" : "") + element + (component > 1 ? "." + component : "");
    }
}
