package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.config.impl.SecurityConfiguration;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.spi.core.security.ActiveMQJAASSecurityManager;
import org.apache.activemq.artemis.spi.core.security.jaas.InVMLoginModule;

/** A user's own Artemis, on a loopback port that it keeps from one start to the next. */
final class OutsideBroker implements AutoCloseable {
    static final List<String> ALL_RIGHTS = List.of(
            "send",
            "consume",
            "createDurableQueue",
            "deleteDurableQueue",
            "createNonDurableQueue",
            "deleteNonDurableQueue",
            "manage",
            "browse",
            "createAddress",
            "deleteAddress");

    private final Path folder;
    private AddressSettings others = new AddressSettings();
    private final List<Consumer<ConfigurationImpl>> changes = new ArrayList<>();
    private final SecurityConfiguration users = new SecurityConfiguration();
    private ActiveMQServer server;
    private int port;

    OutsideBroker(Path folder) {
        this.folder = folder;
    }

    /** For the queue of the other orders. */
    OutsideBroker limit(long bytes, AddressFullMessagePolicy policy) {
        others = new AddressSettings().setMaxSizeBytes(bytes).setAddressFullMessagePolicy(policy);
        return this;
    }

    /** Applies at each start, after the rest of the configuration. */
    OutsideBroker with(Consumer<ConfigurationImpl> change) {
        changes.add(change);
        return this;
    }

    /** Turns security on. The user has a role of the same name, and {@code admin} may do everything. */
    OutsideBroker secured(String user, String password) {
        users.addUser(user, password);
        users.addRole(user, user);
        users.addUser("admin", Waybill.PASSWORD);
        users.addRole("admin", "admin");
        return with(config -> config.setSecurityEnabled(true).putSecurityRoles("#", Set.of(role("admin", ALL_RIGHTS))));
    }

    /** Replaces the user's rights on these addresses of the running broker. They are named as in broker.xml. */
    void grant(String user, String addresses, List<String> rights) {
        server.getSecurityRepository().addMatch(addresses, Set.of(role("admin", ALL_RIGHTS), role(user, rights)));
    }

    /** For a broker whose address must be known before it listens. */
    OutsideBroker onPort(int fixed) {
        port = fixed;
        return this;
    }

    OutsideBroker start() throws Exception {
        ConfigurationImpl config = new ConfigurationImpl();
        config.setBrokerInstance(folder.toFile());
        config.setJournalType(JournalType.NIO).setJournalFileSize(1 << 20);
        config.setSecurityEnabled(false).setJMXManagementEnabled(false).setMaxDiskUsage(-1);
        config.addAcceptorConfiguration("tcp", url() + "?protocols=CORE");
        // It drops a message at its second failed delivery, so a bus that used up deliveries would lose some.
        config.addAddressSetting("#", new AddressSettings().setMaxDeliveryAttempts(2));
        config.addAddressSetting(OutageSuite.OTHERS, others);
        changes.forEach(change -> change.accept(config));
        server =
                new ActiveMQServerImpl(config, new ActiveMQJAASSecurityManager(InVMLoginModule.class.getName(), users));
        server.start();
        if (port == 0) {
            port = server.getRemotingService().getAcceptor("tcp").getActualPort();
        }
        return this;
    }

    ActiveMQServer server() {
        return server;
    }

    int port() {
        return port;
    }

    String url() {
        return "tcp://127.0.0.1:" + port;
    }

    long depth(String queue) {
        return server.locateQueue(queue).getMessageCount();
    }

    /** It can be started again. */
    @Override
    public void close() throws Exception {
        if (server != null) {
            server.stop();
        }
    }

    private static Role role(String name, List<String> rights) {
        assertThat(ALL_RIGHTS).containsAll(rights);
        return new Role(
                name,
                rights.contains("send"),
                rights.contains("consume"),
                rights.contains("createDurableQueue"),
                rights.contains("deleteDurableQueue"),
                rights.contains("createNonDurableQueue"),
                rights.contains("deleteNonDurableQueue"),
                rights.contains("manage"),
                rights.contains("browse"),
                rights.contains("createAddress"),
                rights.contains("deleteAddress"),
                false,
                false);
    }
}
