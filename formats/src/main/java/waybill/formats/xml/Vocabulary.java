package waybill.formats.xml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;

/** A stylesheet, and the test whether it applies to a document: one of its templates must match the root element. */
public final class Vocabulary {
    private static final String XSLT = "http://www.w3.org/1999/XSL/Transform";
    private static final XPathQuery.Variables NONE = variable -> null;

    private final Xml xml;
    private final Path file;
    private final String name;
    private final List<XPathQuery> roots = new ArrayList<>();
    private @Nullable Stylesheet stylesheet;

    /** Reads only the templates' patterns. The stylesheet compiles when it is first needed, which shortens a start. */
    public Vocabulary(Xml xml, Path file, String name) {
        this.xml = xml;
        this.file = file;
        this.name = name;
        XdmNode source;
        try {
            source = xml.parse(Content.of(Files.readAllBytes(file))).root();
        } catch (IOException | BadInputException e) {
            throw new ConfigException(name + ": " + e.getMessage(), e);
        }
        XdmNode anyRoot = xml.parse(Content.of("<waybill-any-root/>")).root();
        for (XdmNode template : source.select(Steps.child(XSLT, "template")).asListOfNodes()) {
            if (template.attribute("match") != null && template.attribute("mode") == null) {
                patternOf(template, source)
                        .filter(pattern -> !pattern.matches(anyRoot, NONE))
                        .ifPresent(roots::add);
            }
        }
        if (roots.isEmpty()) {
            throw new ConfigException(
                    name
                            + ": no template names a root element, so no document would get this stylesheet. Give it one such as match=\"/Order\".");
        }
    }

    public String name() {
        return name;
    }

    public boolean recognises(XdmNode root) {
        for (XPathQuery pattern : roots) {
            if (pattern.mayMatch(root) && pattern.matches(root, NONE)) {
                return true;
            }
        }
        return false;
    }

    public synchronized Stylesheet stylesheet() {
        if (stylesheet == null) {
            stylesheet = new Stylesheet(xml, file, name);
        }
        return stylesheet;
    }

    /** Empty for a pattern that cannot be judged outside its stylesheet, or that is about the document node. */
    private Optional<XPathQuery> patternOf(XdmNode template, XdmNode stylesheetRoot) {
        String match = template.attribute("match").strip();
        XPathCompiler compiler = xml.saxon().newXPathCompiler();
        template.select(Steps.namespace()).forEach(binding -> {
            if (binding.getNodeName() != null) {
                compiler.declareNamespace(binding.getNodeName().getLocalName(), binding.getStringValue());
            }
        });
        Stream.of(template, stylesheetRoot)
                .map(node -> node.attribute("xpath-default-namespace"))
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(uri -> compiler.declareNamespace("", uri));
        try {
            return match.equals("/")
                    ? Optional.empty()
                    : Optional.of(new XPathQuery(match, compiler.compilePattern(match)));
        } catch (SaxonApiException needsTheStylesheet) {
            return Optional.empty();
        }
    }
}
