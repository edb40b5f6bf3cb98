package waybill.routes.judging;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.delivery.record.MessageState;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.ConfigNode;
import waybill.formats.Content;
import waybill.formats.xml.Xml;

/** The {@code expect} of a test case. Each part that is given is complete: a target that it does not list must get nothing. */
final class Expectation {
    private static final String QUEUE = "queue:";

    private final ConfigNode node;
    private final Xml xml;
    private final List<String> differences = new ArrayList<>();

    Expectation(ConfigNode node, Xml xml) {
        this.node = node.allowOnly("state", "reason", "queues", "sends", "rows", "parkedParts");
        this.xml = xml;
        if (node.entries().isEmpty()) {
            throw node.problem("this case expects nothing, so it could not fail. Give it a state, queues or rows.");
        }
    }

    List<String> differencesFrom(Effects got) {
        MessageState state = node.find("state")
                .map(given -> given.choice(MessageState.class))
                .orElse(node.find("reason").isPresent() ? MessageState.PARKED : MessageState.DELIVERED);
        if (got.state() != state) {
            differ("state", state.label(), got.state().label() + (got.reason() == null ? "" : ": " + got.reason()));
            return differences;
        }
        node.find("reason")
                .filter(words -> !String.valueOf(got.reason()).contains(words.text()))
                .ifPresent(
                        words -> differ("reason", "one with \"" + words.text() + "\"", String.valueOf(got.reason())));
        node.find("queues").ifPresent(queues -> sends(queues, QUEUE, target -> target.startsWith(QUEUE), got));
        node.find("sends").ifPresent(sends -> sends(sends, "", target -> !target.startsWith(QUEUE), got));
        node.find("rows").ifPresent(rows -> rows(rows, got));
        parkedParts(node.find("parkedParts").map(ConfigNode::items).orElse(List.of()), got.parkedParts());
        return differences;
    }

    private void sends(ConfigNode expected, String prefix, Predicate<String> covered, Effects got) {
        Map<String, ConfigNode> targets = new TreeMap<>();
        expected.entries().forEach((name, value) -> targets.put(prefix + name, value));
        for (String target : union(
                targets.keySet(), got.sends().keySet().stream().filter(covered).toList())) {
            List<ConfigNode> messages = sameCount(
                    target, "message", targets.get(target), got.sends().getOrDefault(target, 0L));
            List<String> bodies = got.bodies().getOrDefault(target, List.of());
            for (int i = 0; i < messages.size(); i++) {
                if (i < bodies.size()) {
                    body(
                            target + ", message " + (i + 1),
                            messages.get(i).allowOnly("body", "contains", "xpath"),
                            bodies.get(i));
                } else {
                    differences.add(target + ": its bodies are not known to a dry run. Expect a count.");
                }
            }
        }
    }

    private void body(String what, ConfigNode expected, String body) {
        expected.find("body")
                .filter(text -> !text.text().strip().equals(body.strip()))
                .ifPresent(text -> firstDifferentLine(what, text.text().strip(), body.strip()));
        expected.find("contains")
                .filter(text -> !body.contains(text.text()))
                .ifPresent(text -> differ(what, "a body with \"" + text.text() + "\"", shortened(body)));
        expected.find("xpath").ifPresent(rule -> {
            try {
                if (!xml.compile(rule.text(), Map.of())
                        .matches(xml.parse(Content.of(body)).node(), name -> null)) {
                    differ(what, "a body for which " + rule.text(), shortened(body));
                }
            } catch (BadInputException e) {
                differ(what, "XML for which " + rule.text(), e.getMessage() + " " + shortened(body));
            } catch (ConfigException e) {
                throw rule.problem(String.valueOf(e.getMessage()));
            }
        });
    }

    private void rows(ConfigNode expected, Effects got) {
        Map<String, ConfigNode> tables = expected.entries();
        for (String table : union(tables.keySet(), got.rowCounts().keySet())) {
            List<ConfigNode> rows = sameCount(
                    "table " + table, "row", tables.get(table), got.rowCounts().getOrDefault(table, 0L));
            List<Map<String, @Nullable Object>> listed = got.rows().getOrDefault(table, List.of());
            for (int i = 0; i < Math.min(rows.size(), listed.size()); i++) {
                Map<String, @Nullable Object> row = listed.get(i);
                for (Map.Entry<String, ConfigNode> cell : rows.get(i)
                        .allowOnly(row.keySet().toArray(String[]::new))
                        .entries()
                        .entrySet()) {
                    if (!same(cell.getValue().text(), row.get(cell.getKey()))) {
                        differ(
                                "table " + table + ", row " + (i + 1) + ", " + cell.getKey(),
                                cell.getValue().text(),
                                Effects.show(row.get(cell.getKey())));
                    }
                }
            }
        }
    }

    private void parkedParts(List<ConfigNode> expected, List<String> reasons) {
        if (expected.size() != reasons.size()) {
            differ(
                    "parked parts",
                    Integer.toString(expected.size()),
                    reasons.size() + (reasons.isEmpty() ? "" : ": " + String.join(" | ", reasons)));
            return;
        }
        for (int i = 0; i < reasons.size(); i++) {
            if (!reasons.get(i).contains(expected.get(i).text())) {
                differ(
                        "parked part " + (i + 1),
                        "a reason with \"" + expected.get(i).text() + "\"",
                        reasons.get(i));
            }
        }
    }

    /** The items to compare one by one: none for a bare count, or if the counts differ. */
    private List<ConfigNode> sameCount(String what, String noun, @Nullable ConfigNode expected, long got) {
        long count = expected == null
                ? 0
                : expected.isScalar() ? expected.integer() : expected.items().size();
        if (count != got) {
            differ(what, count + " " + noun + (count == 1 ? "" : "s"), Long.toString(got));
        }
        return expected == null || expected.isScalar() || count != got ? List.of() : expected.items();
    }

    private void firstDifferentLine(String what, String expected, String got) {
        List<String> wanted = expected.lines().toList();
        List<String> found = got.lines().toList();
        int line = Arrays.mismatch(wanted.toArray(), found.toArray());
        if (line >= 0) {
            differ(
                    what + ", line " + (line + 1),
                    line < wanted.size() ? wanted.get(line) : "the end",
                    line < found.size() ? found.get(line) : "the end");
        }
    }

    private void differ(String what, String expected, String got) {
        differences.add(what + "\n  expected: " + expected + "\n  got:      " + got);
    }

    private static boolean same(String expected, @Nullable Object value) {
        try {
            return value instanceof Number
                    ? new BigDecimal(expected).compareTo(new BigDecimal(value.toString())) == 0
                    : expected.equals(Effects.show(value));
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private static String shortened(String body) {
        return Secrets.maskDocument(body.length() > 500 ? body.substring(0, 500) + "..." : body);
    }

    private static Set<String> union(Collection<String> one, Collection<String> other) {
        Set<String> all = new TreeSet<>(one);
        all.addAll(other);
        return all;
    }
}
