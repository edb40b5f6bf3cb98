package waybill.connectors;

import java.io.Closeable;
import org.apache.camel.Exchange;
import org.apache.camel.support.SynchronizationAdapter;
import org.apache.camel.util.IOHelper;

/** Closes what a step opened, however the exchange ends. */
public final class Cleanup {
    private Cleanup() {}

    public static void whenDone(Exchange exchange, Closeable resource) {
        exchange.getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
            @Override
            public void onDone(Exchange done) {
                IOHelper.close(resource);
            }
        });
    }
}
