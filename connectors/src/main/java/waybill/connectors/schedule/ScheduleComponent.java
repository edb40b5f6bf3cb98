package waybill.connectors.schedule;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Options;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Source;
import waybill.formats.ConfigException;

/** {@code schedule:NAME}: starts a route at the times of a cron expression, and when someone triggers it. */
public final class ScheduleComponent extends DefaultComponent {
    private final Surroundings surroundings;

    public ScheduleComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = new Options("schedule", parameters, "cron", "zone", "expectEvery");
        Optional<ExecutionTime> times = options.text("cron").map(ScheduleComponent::parse);
        ZoneId zone;
        try {
            zone = options.text("zone").map(ZoneId::of).orElse(ZoneId.systemDefault());
        } catch (DateTimeException e) {
            throw new ConfigException("the zone is not one such as Europe/London or UTC.", e);
        }
        return new SourceEndpoint(uri, this, options) {
            @Override
            public List<Source<?>> sources() {
                return times.<List<Source<?>>>map(cron -> List.of(new ScheduleSource(name, cron, zone, surroundings)))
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

    static ExecutionTime parse(String cron) {
        String fields = cron.replace('+', ' ').strip();
        CronType type = fields.split("\\s+").length == 5 ? CronType.UNIX : CronType.SPRING53;
        try {
            return ExecutionTime.forCron(new CronParser(CronDefinitionBuilder.instanceDefinitionFor(type))
                    .parse(fields)
                    .validate());
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    "\"" + cron
                            + "\" is not a cron expression such as \"0 2 * * *\" (minute, hour, day, month, weekday): "
                            + e.getMessage(),
                    e);
        }
    }
}
