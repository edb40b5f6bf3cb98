package waybill.formats.xml;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.elab.BooleanEvaluator;
import net.sf.saxon.expr.elab.PullEvaluator;
import net.sf.saxon.expr.parser.ExpressionTool;
import net.sf.saxon.om.SequenceTool;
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
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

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

    // Saxon's own selector builds these again for each evaluation, which costs more than a short XPath does.
    private volatile @Nullable PullEvaluator values;
    private volatile @Nullable BooleanEvaluator condition;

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
        return ExpressionTool.dependsOnFocus(expression());
    }

    public XdmValue evaluate(@Nullable XdmItem context, Variables given) {
        PullEvaluator evaluator = values;
        if (evaluator == null) {
            evaluator = expression().makeElaborator().elaborateForPull();
            values = evaluator;
        }
        try {
            return XdmValue.wrap(SequenceTool.toGroundedValue(evaluator.iterate(contextOf(context, given))));
        } catch (SaxonApiException | XPathException | UncheckedXPathException e) {
            throw failure(context, e);
        }
    }

    public boolean matches(@Nullable XdmItem context, Variables given) {
        BooleanEvaluator evaluator = condition;
        if (evaluator == null) {
            evaluator = expression().makeElaborator().elaborateForBoolean();
            condition = evaluator;
        }
        try {
            return evaluator.eval(contextOf(context, given));
        } catch (SaxonApiException | XPathException | UncheckedXPathException e) {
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

    /** For a pattern: false if the node's kind or name rules it out, which is much quicker to tell than a match. */
    boolean mayMatch(XdmNode node) {
        return expression().getItemType().matches(node.getUnderlyingNode());
    }

    private Expression expression() {
        return executable.getUnderlyingExpression().getInternalExpression();
    }

    private XPathContext contextOf(@Nullable XdmItem context, Variables given) throws SaxonApiException {
        XPathSelector selector = executable.load();
        if (context != null) {
            selector.setContextItem(context);
        }
        for (QName name : variables) {
            selector.setVariable(name, toXdm(given.valueOf(name)));
        }
        return selector.getUnderlyingXPathContext().getXPathContextObject();
    }

    private BadInputException failure(@Nullable XdmItem context, Exception e) {
        Exception fault = e instanceof UncheckedXPathException unchecked ? unchecked.getXPathException() : e;
        String cause = "the XPath " + text.strip().replaceAll("\\s+", " ") + " failed: " + fault.getMessage()
                + ". Correct the message or the rule.";
        return context instanceof XdmNode node
                ? XmlDocument.faultAt(CauseKind.BAD_VALUE, node, cause)
                : new BadInputException(CauseKind.BAD_VALUE, cause);
    }
}
