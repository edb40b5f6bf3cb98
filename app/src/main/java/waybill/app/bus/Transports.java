package waybill.app.bus;

import waybill.connectors.Spool;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderTransport;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueComponent;
import waybill.connectors.queue.QueueTransport;
import waybill.delivery.Transport;
import waybill.delivery.work.OutageException;

/** Finds the transport for a target of the outbox. */
final class Transports {
    private Transports() {}

    static Transport open(String target, Broker broker, Surroundings surroundings) {
        String[] schemeAndPlace = target.split(":", 2);
        return switch (schemeAndPlace[0]) {
            case QueueTransport.SCHEME -> QueueComponent.transport(schemeAndPlace[1], broker, surroundings.names());
            case FolderTransport.SCHEME ->
                new FolderTransport(surroundings.names().outbox(schemeAndPlace[1]), new Spool(surroundings.home()));
            default ->
                throw new OutageException(
                        "This version of Waybill cannot send to " + target + ". Run the version that queued it.");
        };
    }
}
