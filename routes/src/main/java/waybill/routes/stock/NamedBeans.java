package waybill.routes.stock;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.jms.ConnectionFactory;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.spi.BeanRepository;
import org.jspecify.annotations.Nullable;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;
import waybill.connectors.Names;
import waybill.connectors.queue.Broker;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

/** Gives routes {@code #NAME} for each database and broker in the settings. Nothing connects until it is used. */
public final class NamedBeans implements BeanRepository, AutoCloseable {
    /** The name of the bus's own database. */
    private static final String OWN = "waybill";

    private final Names names;
    private final Database own;
    private final Map<String, Object> made = new ConcurrentHashMap<>();
    private final Map<Object, Broker> brokers = new ConcurrentHashMap<>();
    private final List<Runnable> closers = new CopyOnWriteArrayList<>();

    public NamedBeans(Names names, Database own) {
        this.names = names;
        this.own = own;
    }

    @Override
    public @Nullable Object lookupByName(String name) {
        if (name.equals(OWN)) {
            return own.dataSource();
        }
        if (names.setting("database." + name + ".url").isPresent()) {
            return made.computeIfAbsent(name, this::dataSource);
        }
        return names.setting("broker." + name + ".url").isEmpty()
                ? null
                : made.computeIfAbsent(name, unused -> connectionFactory(Broker.named(names, name)));
    }

    @Override
    public <T> @Nullable T lookupByNameAndType(String name, Class<T> type) {
        Object bean =
                type.isAssignableFrom(HikariDataSource.class) || type.getName().startsWith("jakarta.jms.")
                        ? lookupByName(name)
                        : null;
        return type.isInstance(bean) ? type.cast(bean) : null;
    }

    @Override
    public <T> Map<String, T> findByTypeWithName(Class<T> type) {
        return Map.of();
    }

    @Override
    public <T> Set<T> findByType(Class<T> type) {
        return Set.of();
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }

    ConnectionFactory connectionFactory(Broker broker) {
        ActiveMQConnectionFactory artemis = broker.describeTo(ActiveMQConnectionFactory::new);
        JmsPoolConnectionFactory pool = new JmsPoolConnectionFactory();
        pool.setConnectionFactory(artemis);
        closers.add(pool::stop);
        closers.add(artemis::close);
        brokers.put(pool, broker);
        return pool;
    }

    /** Empty for a connection factory that a route has brought itself. */
    Optional<Broker> brokerOf(@Nullable Object connectionFactory) {
        return Optional.ofNullable(connectionFactory).map(brokers::get);
    }

    private DataSource dataSource(String name) {
        String prefix = "database." + name;
        String url = names.require(prefix + ".url");
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setDriverClassName(driverFor(url, prefix));
        names.setting(prefix + ".user").ifPresent(pool::setUsername);
        names.setting(prefix + ".password").ifPresent(pool::setPassword);
        pool.setMinimumIdle(0);
        pool.setConnectionTimeout(5_000);
        pool.setInitializationFailTimeout(-1);
        closers.add(pool::close);
        return pool;
    }

    /** Java's own search for a driver does not look in the home's {@code lib/}. */
    private String driverFor(String url, String prefix) {
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, names.classes())) {
                if (driver.acceptsURL(url)) {
                    return driver.getClass().getName();
                }
            }
        } catch (SQLException e) {
            throw new ConfigException(prefix + ".url is not a JDBC address.", e);
        }
        throw new ConfigException(
                "no driver takes " + prefix + ".url. Put the database's JDBC driver in the home's lib/.");
    }
}
