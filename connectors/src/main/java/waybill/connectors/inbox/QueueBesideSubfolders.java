package waybill.connectors.inbox;

import java.time.Duration;
import java.util.List;
import waybill.connectors.folder.FolderSource;
import waybill.connectors.queue.QueueArrival;
import waybill.connectors.queue.QueueSource;
import waybill.delivery.Receipt;
import waybill.delivery.Source;

/** The queue of an inbox that admits the subfolder's header. A sender's own header of that name is dropped. */
record QueueBesideSubfolders(QueueSource queue) implements Source<QueueArrival> {
    @Override
    public List<QueueArrival> take() throws Exception {
        List<QueueArrival> batch = queue.take();
        batch.forEach(message -> message.headers().remove(FolderSource.SUBFOLDER));
        return batch;
    }

    @Override
    public String name() {
        return queue.name();
    }

    @Override
    public void await(Duration longest) throws Exception {
        queue.await(longest);
    }

    @Override
    public void acknowledge(List<Receipt<QueueArrival>> receipts) throws Exception {
        queue.acknowledge(receipts);
    }

    @Override
    public void release() {
        queue.release();
    }

    @Override
    public boolean hasBacklog() {
        return queue.hasBacklog();
    }

    @Override
    public boolean isForOneNode() {
        return queue.isForOneNode();
    }

    @Override
    public boolean isHoldingBack() {
        return queue.isHoldingBack();
    }

    @Override
    public void close() {
        queue.close();
    }
}
