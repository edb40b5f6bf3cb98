package waybill.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.delivery.DryRun;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;
import waybill.formats.internal.Money;
import waybill.routes.judging.Effects;

/** The result of {@code try}, for people and for scripts. */
record Trial(
        String name,
        MessageState state,
        @Nullable String reason,
        @Nullable String failedStep,
        List<Trace.Rule> rules,
        List<String> notes,
        Trace.@Nullable TableFile file,
        Map<String, Long> targets,
        List<Trace.TableTotals> tables,
        List<Sent> messages,
        Map<String, List<Map<String, @Nullable Object>>> rows,
        List<Trial> parts) {
    private static final int MOST_SHOWN = 20;

    record Sent(String target, Map<String, String> headers, String body) {}

    static Trial of(DryRun.Result result) {
        Trace trace = result.trace();
        return new Trial(
                result.name(),
                result.state(),
                result.reason(),
                trace.failedStep(),
                trace.rules(),
                trace.notes(),
                trace.file(),
                trace.sends(),
                trace.tables(),
                result.sends().stream()
                        .map(send -> new Sent(
                                send.target(),
                                Secrets.maskHeaders(send.headers()),
                                Secrets.maskDocument(new String(send.body().bytes(), UTF_8))))
                        .toList(),
                result.rows(),
                result.parts().stream().map(Trial::of).toList());
    }

    void print(Terminal out) {
        out.blank();
        out.line(name + " would be " + (state == MessageState.WAITING ? "kept waiting" : state.label())
                + (reason == null ? "." : ": " + reason));
        List<List<String>> lines = new ArrayList<>();
        if (failedStep != null) {
            lines.add(List.of("step", failedStep));
        }
        rules.forEach(rule -> lines.add(List.of("rule", StoryText.result(rule))));
        notes.forEach(note -> lines.add(List.of("note", note)));
        if (file != null) {
            lines.add(List.of("rows", StoryText.account(file)));
        }
        out.table("  ", lines);
        targets.forEach((target, count) -> {
            out.line("  " + StoryText.targetName(target) + " would get " + Terminal.count(count, "message"));
            messages.stream()
                    .filter(sent -> sent.target().equals(target))
                    .limit(MOST_SHOWN)
                    .flatMap(sent -> sent.body().lines().limit(200))
                    .forEach(line -> out.line("    " + line));
        });
        for (Trace.TableTotals table : tables) {
            out.line("  table " + table.table() + " would get " + StoryText.totals(table));
            List<Map<String, @Nullable Object>> listed = rows.getOrDefault(table.table(), List.of());
            Stream<List<String>> values = listed.stream()
                    .limit(MOST_SHOWN)
                    .map(row -> row.entrySet().stream()
                            .map(cell -> shown(cell.getValue(), table.amounts().contains(cell.getKey())))
                            .toList());
            out.table(
                    "    ",
                    Stream.concat(listed.stream().limit(1).map(row -> List.copyOf(row.keySet())), values)
                            .toList());
        }
        parts.stream().limit(MOST_SHOWN).forEach(part -> part.print(out));
        if (parts.size() > MOST_SHOWN) {
            out.line("These are the first " + MOST_SHOWN + " parts; --json has more.");
        }
    }

    private static String shown(@Nullable Object value, boolean isAmount) {
        return value == null
                ? ""
                : Effects.show(isAmount && value instanceof BigDecimal number ? Money.padded(number) : value);
    }
}
