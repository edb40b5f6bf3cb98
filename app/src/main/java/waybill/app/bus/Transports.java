package waybill.app.bus;

import waybill.connectors.Spool;
import waybill.connectors.folder.FolderTransport;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueTransport;
import waybill.delivery.Transport;
import waybill.delivery.work.OutageException;

/** Finds the transport for a target of the outbox. */
final class Transports {
    private Transports() {}

    static Transport open(String target, Broker broker, Site site) {
        String[] schemeAndPlace = target.split(":", 2);
        if (schemeAndPlace[0].equals(QueueTransport.SCHEME)) {
            return new QueueTransport(broker, schemeAndPlace[1]);
        }
        if (schemeAndPlace[0].equals(FolderTransport.SCHEME)) {
            return new FolderTransport(site.home().root().resolve(schemeAndPlace[1]), new Spool(site.home()));
        }
        throw new OutageException(
                "This version of Waybill cannot send to " + target + ". Run the version that queued it.");
    }
}
