package waybill.connectors.internal;

import waybill.delivery.internal.ParkCause;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Bad input as the record keeps it. The formats and the record do not know each other. */
public final class InputCauses {
    private InputCauses() {}

    public static ParkCause of(CauseKind kind) {
        return ParkCause.of(kind, kind.title());
    }

    public static ParkCause of(BadInputException failure) {
        return ParkCause.of(failure.kind(), failure.title());
    }
}
