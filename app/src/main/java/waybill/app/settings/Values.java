package waybill.app.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import waybill.formats.Durations;
import waybill.formats.Sizes;

/** Parsers of settings. Each failure's message says what was expected. */
final class Values {
    private Values() {}

    static URI webAddress(String text) {
        try {
            URI address = new URI(text);
            if (address.getHost() != null && List.of("http", "https").contains(String.valueOf(address.getScheme()))) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("an http or https address", e);
        }
        throw new IllegalArgumentException("an http or https address");
    }

    static boolean flag(String text) {
        return Boolean.parseBoolean(matching("true|false", "true or false").apply(text));
    }

    static long documentSize(String text) {
        long size = Sizes.parse(text);
        if (size > 512L << 20) {
            throw new IllegalArgumentException("a size of at most 512MB");
        }
        return size;
    }

    static Function<String, Integer> between(int least, int most) {
        return text -> {
            if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
                throw new IllegalArgumentException("a whole number from " + least + " to " + most);
            }
            return Integer.valueOf(text);
        };
    }

    static Function<String, String> matching(String regex, String expected) {
        return text -> {
            if (!text.matches(regex)) {
                throw new IllegalArgumentException(expected);
            }
            return text;
        };
    }

    /** Nodes show that they live once a second. */
    static Duration takeover(String text) {
        Duration silence = Durations.parse(text);
        if (silence.toSeconds() < 3) {
            throw new IllegalArgumentException("a time of at least 3s");
        }
        return silence;
    }
}
