package waybill.console.internal.layouts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.delivery.DryRun;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;
import waybill.routes.judging.Effects;

/**
 * What a retry of a file would do, and what it would leave for a person to decide.
 *
 * @param reason why it would be parked; null if it would not
 * @param needsRowChoice whether it is parked only until someone says which rows to load. The figures are then those of all rows
 * @param rejected the reasons of the first rows that would be parked by themselves
 */
record Forecast(
        @Nullable String reason,
        boolean needsRowChoice,
        Trace.@Nullable TableFile file,
        List<String> rejected,
        List<String> notes) {
    private static final int REJECTED_SHOWN = 50;

    static Forecast of(TrialRoutes routes, RecordedFile file, RowChoice rows) {
        DryRun.Result asked = routes.run(file, rows);
        boolean parked = asked.state() == MessageState.PARKED;
        DryRun.Result whole = parked ? routes.run(file, RowChoice.ALL_ROWS) : asked;
        return new Forecast(
                parked ? Secrets.mask(String.valueOf(asked.reason())) : null,
                parked && whole.state() != MessageState.PARKED,
                whole.trace().file(),
                Effects.of(whole).parkedParts().stream().limit(REJECTED_SHOWN).toList(),
                whole.trace().notes());
    }
}
