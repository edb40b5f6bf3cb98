package waybill.routes;

import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;

/** Notes on each exchange the step that it has last begun, which is the one to name if it fails. */
final class StepWatch implements InterceptStrategy {
    private static final String PROPERTY = "WaybillStep";

    static @Nullable String lastBegun(Exchange exchange) {
        return (String) exchange.getProperty(PROPERTY);
    }

    @Override
    public Processor wrapProcessorInInterceptors(
            CamelContext camel, NamedNode step, Processor target, @Nullable Processor next) {
        String description = Steps.describe(step);
        return new DelegateAsyncProcessor(target) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                exchange.setProperty(PROPERTY, description);
                return processor.process(exchange, callback);
            }
        };
    }
}
