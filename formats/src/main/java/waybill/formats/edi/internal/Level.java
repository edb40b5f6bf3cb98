package waybill.formats.edi.internal;

import java.util.Locale;

/** The three envelopes, from the outermost. */
public enum Level {
    INTERCHANGE,
    GROUP,
    TRANSACTION;

    /** Its element in XML. */
    String element() {
        return name().charAt(0) + word().substring(1);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
