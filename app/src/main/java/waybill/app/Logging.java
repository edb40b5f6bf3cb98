package waybill.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.app.commands.HomeCommand;
import waybill.app.commands.Terminal;
import waybill.connectors.Secrets;
import waybill.console.http.Json;

/** Logs to standard error, one line to an event, unless {@code -Dlogback.configurationFile} says otherwise. */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.systemDefault());

    @Override
    public ExecutionStatus configure(LoggerContext logs) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setCharset(UTF_8);
        encoder.setLayout(new LayoutBase<>() {
            @Override
            public String doLayout(ILoggingEvent event) {
                return "json".equals(System.getProperty(HomeCommand.LOG_FORMAT_PROPERTY)) ? json(event) : line(event);
            }
        });
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(logs);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.addFilter(new BrokerLogFilter());
        appender.start();
        logs.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        // The libraries announce every step of their starts. What matters among their troubles reaches Health.
        logs.getLogger("org.apache.camel").setLevel(Level.WARN);
        logs.getLogger("org.apache.kafka").setLevel(Level.WARN);
        for (String library : List.of(
                "org.apache.activemq", "org.flywaydb", "com.zaxxer", "org.eclipse.jetty", "io.javalin", "io.netty")) {
            logs.getLogger(library).setLevel(Level.ERROR);
        }
        for (String toldByUs : List.of(
                "org.flywaydb",
                "org.mariadb.jdbc",
                "org.apache.camel.impl.engine",
                "org.apache.camel.dsl.yaml",
                "org.apache.camel.support.task",
                "org.apache.activemq.audit")) {
            logs.getLogger(toldByUs).setLevel(Level.OFF);
        }
        logs.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
        // Java would print a stack trace, past the masking of secrets.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) ->
                logs.getLogger("waybill").error("The thread {} failed", thread.getName(), failure));
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static String json(ILoggingEvent event) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("time", event.getInstant().toString());
        fields.put("level", event.getLevel().toString());
        fields.put("logger", event.getLoggerName());
        fields.put("route", event.getMDCPropertyMap().get("route"));
        fields.put("messageId", event.getMDCPropertyMap().get("message"));
        fields.put("message", Secrets.mask(event.getFormattedMessage()));
        fields.put(
                "error",
                event.getThrowableProxy() == null
                        ? null
                        : Secrets.mask(ThrowableProxyUtil.asString(event.getThrowableProxy())));
        fields.values().removeIf(Objects::isNull);
        return Json.MAPPER.valueToTree(fields) + System.lineSeparator();
    }

    private static String line(ILoggingEvent event) {
        Map<String, String> context = event.getMDCPropertyMap();
        String about =
                context.containsKey("message") ? "[" + context.get("route") + " " + context.get("message") + "] " : "";
        String text = Terminal.plain(event.getFormattedMessage());
        if (event.getThrowableProxy() != null) {
            boolean bug =
                    event.getLevel() == Level.ERROR && event.getLoggerName().startsWith("waybill");
            text += bug || LoggerFactory.getLogger("waybill").isDebugEnabled()
                    ? System.lineSeparator() + ThrowableProxyUtil.asString(event.getThrowableProxy())
                    : " ("
                            + Terminal.plain(
                                    String.valueOf(event.getThrowableProxy().getMessage())) + ")";
        }
        return TIME.format(event.getInstant()) + " " + event.getLevel() + " " + about + Secrets.mask(text)
                + System.lineSeparator();
    }
}
