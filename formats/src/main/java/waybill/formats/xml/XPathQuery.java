package waybill.formats.xml;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmEmptySequence;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.str.StringView;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;

/** An XPath 3.1 expression, compiled once. Safe to share between threads. */
public final class XPathQuery {
    /** Gives the value of {@code $name}: a string, number, boolean or node; null is the empty sequence. */
    @FunctionalInterface
    public interface Variables {
        @Nullable
        Object valueOf(QName name);
    }

    private final String text;
    private final XPathExecutable executable;
    private final List<QName> variables = new ArrayList<>();

    XPathQuery(String text, XPathExecutable executable) {
        this.text = text;
        this.executable = executable;
        executable.iterateExternalVariables().forEachRemaining(variables::add);
    }

    public String text() {
        return text;
    }

    /** Whether it looks at a document at all, as {@code $amount > 5} does not. */
    public boolean needsDocument() {
        return ExpressionTool.dependsOnFocus(
                executable.getUnderlyingExpression().getInternalExpression());
    }

    public XdmValue evaluate(@Nullable XdmItem context, Variables values) {
        try {
            return selector(context, values).evaluate();
        } catch (SaxonApiException e) {
            throw failure(context, e);
        }
    }

    public boolean matches(@Nullable XdmItem context, Variables values) {
        try {
            return selector(context, values).effectiveBooleanValue();
        } catch (SaxonApiException e) {
            throw failure(context, e);
        }
    }

    public static XdmValue toXdm(@Nullable Object value) {
        if (value == null) {
            return XdmEmptySequence.getInstance();
        }
        if (value instanceof XdmValue given) {
            return given;
        }
        if (value instanceof XmlDocument document) {
            return document.node();
        }
        if (value instanceof Number || value instanceof Boolean || value instanceof LocalDate) {
            return XdmAtomicValue.makeAtomicValue(value);
        }
        // Untyped, like the text of an element: it compares as a number with numbers and as a string with strings.
        return XdmValue.wrap(StringValue.makeUntypedAtomic(StringView.of(value.toString())));
    }

    private XPathSelector selector(@Nullable XdmItem context, Variables values) throws SaxonApiException {
        XPathSelector selector = executable.load();
        if (context != null) {
            selector.setContextItem(context);
        }
        for (QName name : variables) {
            selector.setVariable(name, toXdm(values.valueOf(name)));
        }
        return selector;
    }

    private BadInputException failure(@Nullable XdmItem context, SaxonApiException e) {
        String cause = "the XPath " + text.strip().replaceAll("\\s+", " ") + " failed: " + e.getMessage()
                + ". Correct the message or the rule.";
        return context instanceof XdmNode node ? XmlDocument.faultAt(node, cause) : new BadInputException(cause);
    }
}
