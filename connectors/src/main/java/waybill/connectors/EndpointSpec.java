package waybill.connectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a connector declares about one scheme. Start from {@link #exactlyOnce} or {@link #atLeastOnce}.
 *
 * @param repeats what may happen twice, as words that follow an address; null for exactly once
 * @param label what a route's diagram calls a step to it; null to show the whole address
 * @param settings their keys, in which {@code NAME} stands for any name: {@code partner.NAME.url}
 */
public record EndpointSpec(
        String scheme,
        @Nullable String repeats,
        @Nullable String label,
        List<String> options,
        List<String> settings,
        Set<Trait> traits) {
    public enum Trait {
        /** The message may go on in another route, whose guarantee then counts too. */
        CONTINUES,
        /** A send that keeps failing can be parked by itself, so {@code status} suggests that. */
        ONE_AT_A_TIME,
        /** A command that sends while no bus runs must start the broker first. */
        NEEDS_BROKER
    }

    public static EndpointSpec exactlyOnce(String scheme) {
        return new EndpointSpec(scheme, null, null, List.of(), List.of(), Set.of());
    }

    public static EndpointSpec atLeastOnce(String scheme, String repeats) {
        return new EndpointSpec(scheme, repeats, null, List.of(), List.of(), Set.of());
    }

    public EndpointSpec withLabel(String text) {
        return new EndpointSpec(scheme, repeats, text, options, settings, traits);
    }

    public EndpointSpec withOptions(String... names) {
        return new EndpointSpec(scheme, repeats, label, List.of(names), settings, traits);
    }

    /** @param prefix with the endings {@code url} and {@code user}, {@code partner.NAME} declares two keys */
    public EndpointSpec withSettings(String prefix, String... endings) {
        List<String> keys = new ArrayList<>(settings);
        for (String ending : endings) {
            keys.add(prefix + "." + ending);
        }
        return new EndpointSpec(scheme, repeats, label, options, List.copyOf(keys), traits);
    }

    public EndpointSpec withTraits(Trait... all) {
        return new EndpointSpec(scheme, repeats, label, options, settings, Set.of(all));
    }

    /** Takes all of Camel's parameters, and refuses any that is not a declared option. */
    public Options parse(Map<String, Object> parameters) {
        if (options.isEmpty()) {
            Options.none(scheme, parameters);
        }
        return new Options(scheme, parameters, options.toArray(new String[0]));
    }
}
