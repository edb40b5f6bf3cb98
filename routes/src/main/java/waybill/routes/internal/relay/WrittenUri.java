package waybill.routes.internal.relay;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.support.EndpointHelper;
import org.apache.camel.util.SensitiveUtils;
import waybill.connectors.Secrets;

/**
 * The URI of a {@code relay:} step as its route has it. Its {@code {{settings}}} are filled in only at the moment of sending,
 * so that they stay off the record and can be corrected.
 */
record WrittenUri(String text) {
    private static final String MASK = "***";
    private static final String SIMPLE = "\\$\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]*+})*+})*+}";
    private static final Pattern EXPRESSION = Pattern.compile(SIMPLE);
    private static final Pattern ADDRESS = Pattern.compile("(?:" + SIMPLE + "|\\{\\{[^}]*+}}|[^?])*+");
    private static final Pattern OPTION =
            Pattern.compile("(?s)(?<=[?&])([\\w.\\[\\]-]+)=(?:RAW[({](.*?)[)}](?=&|$)|([^&]*))");
    private static final Pattern REFERENCE = Pattern.compile("\\{\\{[^:}]*}}|#[\\w:.-]+|true|false");

    static boolean isRelay(String uri) {
        return uri.startsWith(RelayConnector.SPEC.scheme() + ":");
    }

    /** Without {@code relay:}, options and passwords. */
    String address() {
        return Secrets.mask(withoutRelay(
                ADDRESS.matcher(text).results().findFirst().orElseThrow().group()));
    }

    /** As it may go on record: a secret that the route spells out is left out. */
    WrittenUri masked() {
        return new WrittenUri(Secrets.mask(OPTION.matcher(text)
                .replaceAll(option ->
                        isSecret(option) && !REFERENCE.matcher(valueOf(option)).matches() ? "$1=" + MASK : "$0")));
    }

    boolean lacksSecrets() {
        return text.contains("=" + MASK) || text.contains(":" + MASK + "@");
    }

    /** Each {@code ${...}}, which only {@code toD} evaluates. */
    List<String> expressions() {
        return EXPRESSION
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    /** @param values by expression */
    WrittenUri filledWith(Map<String, String> values) {
        return new WrittenUri(EXPRESSION
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(), found.group()))));
    }

    /** The URI of the endpoint behind {@code relay:}, by the settings of these routes. */
    String resolve(CamelContext camel) {
        return withoutRelay(EndpointHelper.resolveEndpointUriPropertyPlaceholders(camel, text));
    }

    /** Masks the secrets of a resolved URI wherever a component's words repeat them. */
    static String withoutSecretsOf(String uri, String words) {
        String masked = words;
        for (MatchResult option : OPTION.matcher(uri).results().toList()) {
            if (isSecret(option) && valueOf(option).length() > MASK.length()) {
                masked = masked.replace(valueOf(option), MASK);
            }
        }
        return Secrets.mask(masked);
    }

    private static boolean isSecret(MatchResult option) {
        String name = option.group(1);
        return SensitiveUtils.containsSensitive(name) || Secrets.isSecretName(name) || name.contains("jaas");
    }

    private static String valueOf(MatchResult option) {
        return option.group(2) != null ? option.group(2) : option.group(3);
    }

    private static String withoutRelay(String uri) {
        return uri.replaceFirst("^relay:(//)?", "");
    }
}
