package waybill.connectors.table;

import java.util.Map;
import java.util.Optional;
import org.apache.camel.Component;
import waybill.connectors.Connector;
import waybill.connectors.EndpointSpec;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.Names;
import waybill.delivery.Carrier;
import waybill.delivery.DatabaseCarrier;
import waybill.delivery.store.TargetDatabase;
import waybill.delivery.work.OutageException;
import waybill.formats.ConfigException;

/** Carries the rows of {@code table:NAME?database=OTHER} to the database that the settings bind to that name. */
public record DatabaseConnector(Names names) implements Connector {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce(DatabaseCarrier.SCHEME)
            .withSettings("database.NAME", "url", "user", "password")
            .withTraits(Trait.ONE_AT_A_TIME);

    /** None of its own: {@link TableComponent} serves every database. */
    @Override
    public Map<String, Component> components() {
        return Map.of();
    }

    @Override
    public Optional<Carrier> carrier(String scheme, String place) {
        return scheme.equals(DatabaseCarrier.SCHEME)
                ? Optional.of(new DatabaseCarrier(bound(place)))
                : Optional.empty();
    }

    /** For rows that are on record already, so that a setting that has gone since is an outage. */
    public TargetDatabase bound(String name) {
        try {
            return require(name);
        } catch (ConfigException e) {
            throw new OutageException("The database " + name + " cannot be reached: " + e.getMessage(), e);
        }
    }

    /** @throws ConfigException that names the setting to add or to correct */
    TargetDatabase require(String name) {
        String prefix = "database." + name;
        String url = names.require(prefix + ".url");
        try {
            return new TargetDatabase(
                    name,
                    url,
                    names.setting(prefix + ".user").orElse(null),
                    names.setting(prefix + ".password").orElse(null));
        } catch (IllegalArgumentException e) {
            throw new ConfigException(String.valueOf(e.getMessage()), e);
        }
    }
}
