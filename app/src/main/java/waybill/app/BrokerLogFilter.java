package waybill.app;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Lets each of Artemis's error codes through now and then. It would log a line for every message that it refuses. */
final class BrokerLogFilter extends Filter<ILoggingEvent> {
    private static final Duration QUIET = Duration.ofMinutes(10);
    private static final int CODE_LENGTH = "AMQ224016".length();

    private final Map<String, Instant> told = new HashMap<>();

    @Override
    public FilterReply decide(ILoggingEvent event) {
        return event.getLoggerName().startsWith("org.apache.activemq") && isRepeat(event)
                ? FilterReply.DENY
                : FilterReply.NEUTRAL;
    }

    private synchronized boolean isRepeat(ILoggingEvent event) {
        told.values().removeIf(at -> at.plus(QUIET).isBefore(event.getInstant()));
        String text = String.valueOf(event.getMessage());
        return told.putIfAbsent(text.substring(0, Math.min(CODE_LENGTH, text.length())), event.getInstant()) != null;
    }
}
