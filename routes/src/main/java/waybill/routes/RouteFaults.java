package waybill.routes;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.NoSuchBeanException;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.NoSuchLanguageException;
import org.apache.camel.ResolveEndpointFailedException;
import org.apache.camel.dsl.yaml.common.exception.UnknownNodeIdException;
import org.apache.camel.dsl.yaml.common.exception.UnsupportedFieldException;
import org.apache.camel.model.EnrichDefinition;
import org.apache.camel.model.ExpressionNode;
import org.apache.camel.model.PollEnrichDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.TokenizerDefinition;
import org.apache.camel.spi.EndpointUriFactory;
import org.apache.camel.spi.Language;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import waybill.connectors.Secrets;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;
import waybill.routes.internal.catalog.CamelArtifacts;

/** Turns what Camel throws for a bad route into one line with a place, a cause and a suggestion. */
final class RouteFaults {
    private static final Pattern HAS_PLACE =
            Pattern.compile("(?s)[^\\n]*\\.(ya?ml|xslt?|xsd|xml|properties)(:\\d+)?: .*");
    private static final Pattern UNKNOWN_OPTION = Pattern.compile("Unknown parameters=\\[\\{(\\w+)=");
    private static final Pattern NO_SETTING = Pattern.compile("Property with key \\[([^]]+)] not found");
    private static final Pattern SCHEME = Pattern.compile("([\\w+-]+):");
    private static final Pattern NO_STEP = Pattern.compile("Cannot find (camel-[\\w-]+) .*on the classpath");
    private static final Pattern NO_FORMAT =
            Pattern.compile("Data format '([^']+)' could not be created|Cannot find data format with name: ([\\w-]+)");

    private RouteFaults() {}

    static String explain(@Nullable String place, Exception failure, CamelContext camel) {
        String where = requireNonNullElse(place, "config");
        String own = Causes.find(failure, ConfigException.class)
                .map(Throwable::getMessage)
                .orElse(null);
        MarkedYamlEngineException yaml = null;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            yaml = cause instanceof MarkedYamlEngineException marked ? marked : yaml;
        }
        String text;
        if (own != null) {
            text = HAS_PLACE.matcher(own).matches() ? own : where + ": " + own;
        } else if (yaml != null) {
            text = where
                    + yaml.getProblemMark()
                            .map(mark -> ":" + (mark.getLine() + 1))
                            .orElse("") + ": " + ofYaml(yaml);
        } else {
            text = where + ": " + ofCamel(failure, camel);
        }
        return Secrets.mask(text).replaceAll("\\s*\\R\\s*", " ");
    }

    /** For a step whose address Camel resolves only when a message passes, but whose scheme is written out. */
    static Optional<String> ofDynamicAddress(ProcessorDefinition<?> step, CamelContext camel) {
        String address = "";
        if (step instanceof ToDynamicDefinition to) {
            address = to.getUri();
        } else if ((step instanceof EnrichDefinition || step instanceof PollEnrichDefinition)
                && step instanceof ExpressionNode enrich
                && enrich.getExpression() != null
                && List.of("constant", "simple").contains(enrich.getExpression().getLanguage())) {
            address = enrich.getExpression().getExpression();
        }
        Matcher scheme = SCHEME.matcher(String.valueOf(address));
        return scheme.lookingAt() && camel.getComponent(scheme.group(1), true, false) == null
                ? Optional.of(missingComponent(scheme.group(1), camel))
                : Optional.empty();
    }

    private static String missingComponent(String scheme, CamelContext camel) {
        return new CamelArtifacts()
                .explainMissing(CamelArtifacts.Kind.COMPONENT, scheme, List.copyOf(camel.getComponentNames()));
    }

    private static String ofYaml(MarkedYamlEngineException failure) {
        String name = String.valueOf(failure.getProblem()).replaceFirst("(?s)^[^:]*: (\\S+).*", "$1");
        if (failure instanceof UnknownNodeIdException) {
            return name + " is not a step." + Spelling.suggestion(name, YamlWords.steps());
        }
        if (failure instanceof UnsupportedFieldException
                || String.valueOf(failure.getProblem()).startsWith("Unknown")) {
            List<String> known = YamlWords.all();
            return name + " is not known here."
                    + (known.contains(name) ? " Check its indentation." : Spelling.suggestion(name, known));
        }
        if (failure.getCause() instanceof UnsupportedOperationException) {
            return "this step has no short form. Write its options out, as in \"uri: ...\".";
        }
        if (failure.getClass().getName().startsWith("org.snakeyaml")) {
            return "this is not valid YAML: " + Causes.sentence(String.valueOf(failure.getProblem()))
                    + " Check the indentation, and put values that hold \": \" or \" #\" in quotes.";
        }
        return Causes.sentence(
                failure.getCause() == null ? String.valueOf(failure.getProblem()) : Causes.describe(failure));
    }

    private static String ofCamel(Exception failure, CamelContext camel) {
        String words = Causes.describe(failure);
        Matcher setting = NO_SETTING.matcher(words);
        if (setting.find()) {
            return "the setting " + setting.group(1) + " is missing. "
                    + (setting.group(1).startsWith("param.")
                            ? "Add it to config/waybill.properties."
                            : "Add it to config/application.properties.");
        }
        Optional<NoSuchBeanException> bean = Causes.find(failure, NoSuchBeanException.class);
        if (bean.isPresent()) {
            String name = bean.get().getName();
            return "nothing is named " + name + ". Add the setting database." + name + ".url or broker." + name
                    + ".url, or declare the bean under \"beans\".";
        }
        String uri = Causes.find(failure, ResolveEndpointFailedException.class)
                .map(ResolveEndpointFailedException::getUri)
                .or(() -> Causes.find(failure, NoSuchEndpointException.class).map(NoSuchEndpointException::getUri))
                .orElse("");
        String scheme = uri.split("[:?]", 2)[0];
        Matcher option = UNKNOWN_OPTION.matcher(words);
        if (option.find()) {
            EndpointUriFactory options = camel.getCamelContextExtension().getEndpointUriFactory(scheme);
            return scheme + ": has no option " + option.group(1) + "."
                    + (options == null ? "" : Spelling.suggestion(option.group(1), options.propertyNames()));
        }
        if (Causes.find(failure, NoSuchEndpointException.class).isPresent() || words.contains("No component found")) {
            return missingComponent(scheme, camel);
        }
        Optional<NoSuchLanguageException> language = Causes.find(failure, NoSuchLanguageException.class);
        if (language.isPresent()) {
            return new CamelArtifacts()
                    .explainMissing(
                            CamelArtifacts.Kind.LANGUAGE,
                            language.get().getLanguage(),
                            List.copyOf(camel.getRegistry()
                                    .findByTypeWithName(Language.class)
                                    .keySet()));
        }
        Optional<ClassNotFoundException> type = Causes.find(failure, ClassNotFoundException.class);
        if (type.isPresent()) {
            return "there is no class " + type.get().getMessage() + ". Put its jar in the home's lib/.";
        }
        Matcher step = NO_STEP.matcher(words);
        if (step.find()) {
            return "this step " + CamelArtifacts.isIn(step.group(1));
        }
        // Camel's own words for it are just "jar".
        if (String.valueOf(failure.getMessage()).contains(TokenizerDefinition.class.getName())
                && Causes.find(failure, NullPointerException.class).isPresent()) {
            return "tokenizer " + CamelArtifacts.isIn("camel-langchain4j-tokenizer");
        }
        Matcher format = NO_FORMAT.matcher(words);
        if (format.find()) {
            return new CamelArtifacts()
                    .explainMissing(
                            CamelArtifacts.Kind.DATAFORMAT,
                            requireNonNullElse(format.group(1), format.group(2)),
                            List.of());
        }
        return words;
    }
}
