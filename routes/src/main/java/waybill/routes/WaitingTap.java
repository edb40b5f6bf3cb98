package waybill.routes;

import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Route;
import org.apache.camel.model.WireTapDefinition;
import org.apache.camel.reifier.WireTapReifier;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.apache.camel.util.concurrent.SynchronousExecutorService;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** The sending half of a wire tap. The route waits for it, because it would otherwise come too late for the commit. */
final class WaitingTap extends DelegateAsyncProcessor {

    private WaitingTap(Processor send) {
        super(send);
    }

    static Processor of(Route route, WireTapDefinition<?> tap) throws Exception {
        tap.executorService(new SynchronousExecutorService());
        return new WireTapReifier(route, tap) {
            @Override
            protected Processor wrapInErrorHandler(Processor send) throws Exception {
                return new WaitingTap(super.wrapInErrorHandler(send));
            }
        }.createProcessor();
    }

    @Override
    public boolean process(Exchange copy, AsyncCallback callback) {
        PluginHelper.getAsyncProcessorAwaitManager(copy.getContext()).process(processor, copy);
        Exception failure = copy.getException();
        Handling handling = Handlings.find(copy);
        if (failure != null && handling != null) {
            Causes.find(failure, OutageException.class).ifPresent(handling::failBatch);
            handling.note("A wire tap failed, and the route went on. " + Ending.causeOf(failure));
        }
        callback.done(true);
        return true;
    }
}
