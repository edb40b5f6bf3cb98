package waybill.connectors.mail;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.Template;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** Puts a mail in the outbox. */
final class MailStep extends DefaultComponent {
    private static final String ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
    /** A bare address. Names, groups and comments would give a message's text ways to name someone else. */
    private static final Pattern ADDRESS =
            Pattern.compile(ATOM + "(\\." + ATOM + ")*@[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)*");

    private static final int LONGEST_ADDRESS = 254;
    private static final int LONGEST_SUBJECT = 900;

    private final Surroundings surroundings;

    MailStep(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String partner, Map<String, Object> parameters) {
        Options options = MailConnector.SPEC.parse(parameters);
        requireNonNull(MailServer.of(partner, surroundings));
        List<Template> to = recipients(options.text("to").orElse(""));
        if (to.isEmpty() || options.text("subject").isEmpty()) {
            throw new ConfigException("mail: needs the options to and subject. Add them.");
        }
        Template subject =
                Template.of(getCamelContext(), options.text("subject").orElseThrow());
        String type = inUtf8(options.text("contentType").orElse("text/plain"));
        String target = MailConnector.SCHEME + ":" + partner;
        Processor step = exchange -> {
            Bodies bodies = surroundings.bodies();
            Map<String, String> headers = Map.of(
                    MailCourier.TO,
                    to.stream()
                            .map(one -> address(one.fill(exchange)))
                            .distinct()
                            .collect(joining(",")),
                    MailCourier.SUBJECT,
                    oneLine(subject.fill(exchange)),
                    MailCourier.CONTENT_TYPE,
                    type);
            Handlings.of(exchange)
                    .addSend(new Send(target, headers, Body.of(bodies.text(exchange, bodies.textOrBytes(exchange)))));
        };
        return new StepEndpoint(uri, this, step);
    }

    /** Cut at the route's own commas before it is filled in, so that a message cannot add a recipient. */
    private List<Template> recipients(String list) {
        List<Template> templates = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= list.length(); i++) {
            if (i == list.length() || (depth == 0 && list.charAt(i) == ',')) {
                String one = list.substring(start, i).strip();
                if (!one.isEmpty()) {
                    templates.add(Template.of(getCamelContext(), one));
                }
                start = i + 1;
            } else if (list.startsWith("${", i)) {
                depth++;
            } else if (depth > 0 && list.charAt(i) == '}') {
                depth--;
            }
        }
        return templates;
    }

    private static String address(String text) {
        String address = text.strip();
        if (address.length() > LONGEST_ADDRESS || !ADDRESS.matcher(address).matches()) {
            throw new BadInputException(
                    CauseKind.BAD_VALUE,
                    BadInputException.quote(oneLine(address))
                            + " is not one mail address, such as kim@example.com. Correct the message or the route, then retry it.");
        }
        return address;
    }

    private static String oneLine(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
        return line.substring(0, Math.min(line.length(), LONGEST_SUBJECT));
    }

    private static String inUtf8(String contentType) {
        String problem = "mail: takes a contentType such as text/html, not " + contentType + ".";
        try {
            ContentType type = new ContentType(contentType);
            if (type.match("multipart/*") || type.match("message/*")) {
                throw new ConfigException(problem);
            }
            type.setParameter("charset", "UTF-8");
            return type.toString();
        } catch (ParseException e) {
            throw new ConfigException(problem, e);
        }
    }
}
