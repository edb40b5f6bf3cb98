package waybill.app;

import java.nio.file.Path;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;

/** A user's own Artemis, on a loopback port that it keeps from one start to the next. */
final class OutsideBroker implements AutoCloseable {
    private final Path folder;
    private AddressSettings others = new AddressSettings();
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

    OutsideBroker start() throws Exception {
        ConfigurationImpl config = new ConfigurationImpl();
        config.setBrokerInstance(folder.toFile());
        config.setJournalType(JournalType.NIO).setJournalFileSize(1 << 20);
        config.setSecurityEnabled(false).setJMXManagementEnabled(false).setMaxDiskUsage(-1);
        config.addAcceptorConfiguration("tcp", url() + "?protocols=CORE");
        // It drops a message at its second failed delivery, so a bus that used up deliveries would lose some.
        config.addAddressSetting("#", new AddressSettings().setMaxDeliveryAttempts(2));
        config.addAddressSetting(OutageSuite.OTHERS, others);
        server = new ActiveMQServerImpl(config);
        server.start();
        port = server.getRemotingService().getAcceptor("tcp").getActualPort();
        return this;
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
}
