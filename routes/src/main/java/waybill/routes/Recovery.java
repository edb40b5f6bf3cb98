package waybill.routes;

import java.util.List;
import org.apache.camel.AsyncCallback;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.NamedNode;
import org.apache.camel.Processor;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.CatchDefinition;
import org.apache.camel.model.LoadBalanceDefinition;
import org.apache.camel.model.OnExceptionDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.errorhandler.DeadLetterChannelDefinition;
import org.apache.camel.model.errorhandler.DefaultErrorHandlerDefinition;
import org.apache.camel.model.errorhandler.NoErrorHandlerDefinition;
import org.apache.camel.spi.CamelEvent;
import org.apache.camel.spi.InterceptStrategy;
import org.apache.camel.support.EventNotifierSupport;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.effects.Savepoints.Savepoint;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/**
 * Keeps the guarantees while Camel's error handlers work. They never see an outage, a failed attempt adds nothing twice,
 * and a dead letter that goes nowhere is parked.
 */
final class Recovery extends EventNotifierSupport implements InterceptStrategy {

    private static final String FAILED_ATTEMPT = "WaybillFailedAttempt";
    private static final String ENTERED = "WaybillEnteredRoute.";
    private static final String HANDLED = "WaybillHandledFailure";

    /** @param alone whether it is a single endpoint, with no steps inside that may be on other threads */
    private record Attempt(Handling handling, Savepoint start, boolean alone) {}

    private record Failure(
            ParkCause cause, String reason, @Nullable String step, long effectsBefore) {}

    /** Routes that cannot recover from a failure are spared the cost. */
    static void addTo(DefaultCamelContext camel) {
        if (camel.getRouteDefinitions().stream().anyMatch(Recovery::mayRecover)) {
            Recovery recovery = new Recovery();
            camel.getCamelContextExtension().addInterceptStrategy(recovery);
            camel.getManagementStrategy().addEventNotifier(recovery);
        }
    }

    private static boolean mayRecover(RouteDefinition route) {
        boolean onlyFails = route.getErrorHandlerFactory() instanceof DefaultErrorHandlerDefinition handler
                && !(handler instanceof DeadLetterChannelDefinition)
                && handler.getRedeliveryPolicyRef() == null
                && handler.getRetryWhileRef() == null
                && (!handler.hasRedeliveryPolicy()
                        || handler.getRedeliveryPolicy().getMaximumRedeliveries() == null);
        return !onlyFails
                || Steps.all(route.getOutputs()).stream()
                        .anyMatch(step -> step instanceof OnExceptionDefinition
                                || step instanceof CatchDefinition
                                || step instanceof LoadBalanceDefinition);
    }

    @Override
    public Processor wrapProcessorInInterceptors(
            CamelContext camel, NamedNode step, Processor target, @Nullable Processor next) {
        String uri = step instanceof SendDefinition<?> send
                ? send.getEndpointUri()
                : step instanceof ToDynamicDefinition send ? send.getUri() : "";
        boolean alone = uri.matches("(?s)(?!direct:|ref:|kamelet:)[\\w-]+:.*");
        // Such a route is tried again as a whole, by whoever called it.
        RouteDefinition whole = step.getParent() instanceof RouteDefinition route
                        && route.getErrorHandlerFactory() instanceof NoErrorHandlerDefinition
                ? route
                : null;
        boolean first = whole != null && firstOf(whole.getOutputs()).equals(step);
        return new DelegateAsyncProcessor(target) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                Handling handling = Handlings.find(exchange);
                if (handling == null) {
                    return processor.process(exchange, callback);
                }
                Attempt attempt = new Attempt(handling, handling.savepoints().take(), alone);
                if (whole != null && first) {
                    exchange.setProperty(ENTERED + whole.getId(), new Attempt(handling, attempt.start(), false));
                }
                return processor.process(exchange, sync -> {
                    Exception failure = exchange.getException();
                    if (failure != null) {
                        failed(exchange, attempt, failure);
                        exchange.setProperty(
                                FAILED_ATTEMPT,
                                whole == null ? attempt : exchange.getProperty(ENTERED + whole.getId()));
                    }
                    callback.done(sync);
                });
            }
        };
    }

    private static NamedNode firstOf(List<ProcessorDefinition<?>> steps) {
        return steps.stream().filter(step -> !step.isAbstract()).findFirst().orElse(steps.get(0));
    }

    private static void failed(Exchange exchange, Attempt attempt, Exception failure) {
        if (Causes.find(failure, OutageException.class).isPresent()) {
            // Camel's error handlers pass over a failure that is marked so.
            exchange.getExchangeExtension().setFailureHandled(true);
        }
        if (attempt.alone()) {
            takeBack(exchange, attempt, failure);
        }
    }

    private static void takeBack(Exchange exchange, Attempt attempt, Exception failure) {
        Handling handling = attempt.handling();
        if (!handling.savepoints().rollBack(attempt.start(), attempt.alone())) {
            Causes.find(failure, OutageException.class).ifPresent(handling::failBatch);
            handling.note("What the failed step had done could not be taken back, so no error handler could save it.");
            Ending.park(exchange, handling, failure);
        }
    }

    @Override
    public void notify(CamelEvent event) {
        Exchange exchange = ((CamelEvent.ExchangeEvent) event).getExchange();
        Handling handling = Handlings.find(exchange);
        Exception caught = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class);
        if (handling == null || caught == null) {
            return;
        }
        if (event instanceof CamelEvent.ExchangeRedeliveryEvent) {
            handling.note("A step was tried again. " + Ending.causeOf(caught));
            if (exchange.getProperty(FAILED_ATTEMPT) instanceof Attempt attempt && !attempt.alone()) {
                takeBack(exchange, attempt, caught);
            }
            exchange.removeProperty(FAILED_ATTEMPT);
        } else if (event instanceof CamelEvent.ExchangeFailureHandlingEvent) {
            exchange.setProperty(
                    HANDLED,
                    new Failure(
                            Ending.parkCauseOf(exchange, caught),
                            Ending.reasonFor(caught),
                            Ending.stepOf(exchange),
                            handling.savepoints().effectCount()));
        } else if (exchange.removeProperty(HANDLED) instanceof Failure failure && !exchange.isFailed()) {
            handled((CamelEvent.ExchangeFailureHandledEvent) event, handling, failure, caught);
        }
    }

    private static void handled(
            CamelEvent.ExchangeFailureHandledEvent event, Handling handling, Failure failure, Exception caught) {
        if (event.isDeadLetterChannel() && handling.savepoints().effectCount() == failure.effectsBefore()) {
            handling.note("Its dead letter channel delivered it nowhere.");
            handling.park(failure.cause(), failure.reason(), failure.step());
        } else {
            handling.note("An error handler took a failure of " + failure.step() + ". " + Ending.causeOf(caught));
        }
    }

    @Override
    public boolean isEnabled(CamelEvent event) {
        return event instanceof CamelEvent.ExchangeRedeliveryEvent
                || event instanceof CamelEvent.ExchangeFailureHandlingEvent
                || event instanceof CamelEvent.ExchangeFailureHandledEvent;
    }
}
