package waybill.connectors.schedule;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Options;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Source;
import waybill.formats.ConfigException;

/** {@code schedule:NAME}: starts a route at the times of a cron expression, and when someone triggers it. */
public final class ScheduleComponent extends DefaultComponent {
    public static final EndpointSpec SPEC =
            EndpointSpec.exactlyOnce("schedule").withOptions("cron", "zone", "expectEvery");

    private final Surroundings surroundings;

    public ScheduleComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = SPEC.parse(parameters);
        ZoneId zone;
        try {
            zone = options.text("zone").map(ZoneId::of).orElse(ZoneId.systemDefault());
        } catch (DateTimeException e) {
            throw new ConfigException("the zone is not one such as Europe/London or UTC.", e);
        }
        Optional<Timetable> times = options.text("cron").map(cron -> new Timetable(cron, zone));
        return new SourceEndpoint(uri, this, options) {
            @Override
            public List<Source<?>> sources() {
                // The console tells a silent route by its last message.
                boolean keepsEmptyTicks = expectEvery().isPresent();
                return times.<List<Source<?>>>map(
                                cron -> List.of(new ScheduleSource(name, cron, keepsEmptyTicks, surroundings)))
                        .orElse(List.of());
            }

            @Override
            public boolean isScheduled() {
                return true;
            }

            /** They come from the bus or from an operator, and not from a sender. */
            @Override
            public boolean admits(String header) {
                return !header.toLowerCase(Locale.ROOT).contains("camel");
            }
        };
    }
}
