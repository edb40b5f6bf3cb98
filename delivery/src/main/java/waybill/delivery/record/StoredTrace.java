package waybill.delivery.record;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.ParkCause;

/** The JSON of a trace. That of a parked message has its cause as one more member. */
@Internal
public final class StoredTrace {
    private record WithCause(@JsonUnwrapped Trace trace, ParkCause cause) {}

    private record CauseAlone(@Nullable ParkCause cause) {}

    private StoredTrace() {}

    public static String write(Trace trace, @Nullable ParkCause cause) {
        return StoredJson.write(cause == null ? trace : new WithCause(trace, cause));
    }

    /** Null for a message that is not parked, or that format 2 parked. */
    public static @Nullable ParkCause causeIn(String json) throws IOException {
        return StoredJson.read(json, CauseAlone.class).cause();
    }
}
