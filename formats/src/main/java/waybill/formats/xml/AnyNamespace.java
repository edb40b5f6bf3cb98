package waybill.formats.xml;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites an XPath so that its names match in any namespace: {@code /a/@b} becomes {@code /*:a/@*:b}. */
public final class AnyNamespace {
    private static final Pattern TOKEN = Pattern.compile(
            "'[^']*'|\"[^\"]*\"|\\$[\\w:.-]+|\\d[\\w.]*|\\*:[\\w.-]+|(?:([\\p{L}_][\\w.-]*):(?!:))?([\\p{L}_][\\w.-]*)(\\s*(?:\\(|::|#))?|\\S");

    private AnyNamespace() {}

    public static String rewrite(String xpath) {
        StringBuilder rewritten = new StringBuilder();
        Matcher token = TOKEN.matcher(xpath);
        boolean afterOperand = false;
        while (token.find()) {
            String text = token.group();
            boolean word = token.group(2) != null;
            // As in XPath's own grammar, a word that follows an operand is an operator.
            boolean name = word
                    && token.group(3) == null
                    && !afterOperand
                    && !"xs".equals(token.group(1))
                    && !xpath.substring(token.end()).matches("(?s)\\s+\\$.*");
            afterOperand = word
                    ? name || ("xs".equals(token.group(1)) && token.group(3) == null)
                    : text.equals("*") ? !afterOperand : text.matches("(?s)['\"$\\d*)\\].].*");
            token.appendReplacement(rewritten, Matcher.quoteReplacement(name ? "*:" + token.group(2) : text));
        }
        return token.appendTail(rewritten).toString();
    }
}
