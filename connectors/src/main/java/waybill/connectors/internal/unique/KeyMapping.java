package waybill.connectors.internal.unique;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.ConfigXPaths;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Facts;
import waybill.formats.BadInputException;
import waybill.formats.ConfigNode;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/** How a document gives its business key and the content under it: a file in {@code config/keys/}. */
final class KeyMapping {
    private static final int LONGEST_KEY = 500;
    private static final Pattern PLAIN = Pattern.compile("[\\w./-]+");

    /** @param rows null for the values of the document itself */
    private record Group(String label, @Nullable XPathQuery rows, List<KeyField> fields) {}

    private final String name;
    private final List<KeyField> key;
    private final List<Group> content = new ArrayList<>();
    private final Optional<XPathQuery> vocabulary;
    private final Optional<XPathQuery> copyIf;
    private final Optional<XPathQuery> changeIf;

    KeyMapping(String name, ConfigNode file, Xml xml) {
        this.name = name;
        file.allowOnly("key", "content", "lists", "vocabulary", "copyIf", "changeIf", "namespaces");
        Map<String, String> namespaces = ConfigXPaths.namespacesOf(file);
        Function<ConfigNode, XPathQuery> compiler = xpath -> ConfigXPaths.compile(xpath, xml, namespaces);
        key = KeyField.allOf(file.get("key"), compiler);
        if (key.stream().allMatch(KeyField::optional)) {
            throw file.get("key").problem("a key needs a value that is not optional.");
        }
        content.add(new Group("", null, KeyField.allOf(file.get("content"), compiler)));
        file.find("lists")
                .ifPresent(lists -> lists.entries()
                        .forEach((label, list) -> content.add(new Group(
                                label,
                                compiler.apply(list.allowOnly("rows", "content").get("rows")),
                                KeyField.allOf(list.get("content"), compiler)))));
        vocabulary = file.find("vocabulary").map(compiler);
        copyIf = file.find("copyIf").map(compiler);
        changeIf = file.find("changeIf").map(compiler);
    }

    /** Empty if the document lacks a part of the key. */
    Optional<BusinessKey> keyOf(XdmNode root, XPathQuery.Variables variables) {
        StringJoiner words = new StringJoiner(", ");
        for (KeyField field : key) {
            String value = field.valueIn(root, variables);
            if (!value.isEmpty()) {
                // Quoted, so that no value can pass for the next field.
                words.add(field.name() + " "
                        + (PLAIN.matcher(value).matches() ? value : '"' + value.replace("\"", "\"\"") + '"'));
            } else if (!field.optional()) {
                return Optional.empty();
            }
        }
        if (words.length() > LONGEST_KEY) {
            throw XmlDocument.faultAt(
                    CauseKind.BAD_VALUE,
                    root,
                    "its key, " + BadInputException.quote(words.toString()) + ", has more than " + LONGEST_KEY
                            + " characters. Correct it and send it again.");
        }
        Predicate<XPathQuery> holds = condition -> condition.matches(root, variables);
        BusinessKey.Role role = changeIf.filter(holds).isPresent()
                ? BusinessKey.Role.CHANGE
                : copyIf.filter(holds).isPresent() ? BusinessKey.Role.COPY : BusinessKey.Role.NEW;
        return Optional.of(new BusinessKey(name, words.toString(), role, factsOf(root, variables), false));
    }

    private Facts factsOf(XdmNode root, XPathQuery.Variables variables) {
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, String> details = new LinkedHashMap<>();
        Set<String> amounts = new HashSet<>();
        for (Group group : content) {
            XdmValue rows = group.rows() == null ? root : group.rows().evaluate(root, variables);
            if (group.rows() != null) {
                values.put(group.label() + " count", Integer.toString(rows.size()));
            }
            int number = 0;
            for (XdmItem row : rows) {
                String prefix = group.rows() == null ? "" : group.label() + " " + ++number + " ";
                for (KeyField field : group.fields()) {
                    String value = field.valueIn(row, variables);
                    if (!value.isEmpty()) {
                        (field.optional() ? details : values).put(prefix + field.name(), value);
                    }
                    if (field.type() == KeyField.Type.AMOUNT) {
                        amounts.add(prefix + field.name());
                    }
                }
            }
        }
        return new Facts(
                vocabulary
                        .map(xpath -> new KeyField("", xpath, KeyField.Type.TEXT, true).valueIn(root, variables))
                        .orElse(null),
                values,
                details,
                amounts);
    }
}
