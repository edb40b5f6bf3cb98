package waybill.connectors.mail;

import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.component.mail.DefaultJavaMailSender;
import org.apache.camel.component.mail.JavaMailSender;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.connectors.TrustedCertificates;
import waybill.formats.ConfigException;

/** A partner's mail server, as the settings describe it. Nothing connects until a mail is sent. */
record MailServer(JavaMailSender sender, Session session, InternetAddress from) {
    private static final Pattern URL_FORM =
            Pattern.compile("(smtps?)://([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    /** @throws ConfigException for a setting that is missing or wrong */
    static MailServer of(String partner, Surroundings surroundings) {
        Names names = surroundings.names();
        String prefix = "partner." + partner;
        Matcher url = URL_FORM.matcher(names.require(prefix + ".url"));
        if (!url.matches()) {
            throw new ConfigException(prefix + ".url must be smtp://host:port or smtps://host:port, with no user.");
        }
        boolean smtps = url.group(1).equals("smtps");
        boolean remote = !LOOPBACK.matcher(url.group(2)).matches();
        Optional<String> user = names.setting(prefix + ".user");
        Optional<String> truststore = names.setting(prefix + ".truststore");
        InternetAddress from = from(prefix + ".from", names);
        String millis = Long.toString(Math.min(names.partnerTimeout(partner).toMillis(), Integer.MAX_VALUE));

        Properties smtp = new Properties();
        BiConsumer<String, Object> set = (name, value) -> smtp.setProperty("mail.smtp." + name, value.toString());
        set.accept("host", url.group(2));
        int port = url.group(3) != null ? Integer.parseInt(url.group(3)) : smtps ? 465 : 25;
        set.accept("port", port);
        List.of("connectiontimeout", "timeout", "writetimeout").forEach(name -> set.accept(name, millis));
        set.accept("auth", user.isPresent());
        set.accept("ssl.enable", smtps);
        set.accept("ssl.checkserveridentity", true);
        set.accept("socketFactory.fallback", false);
        set.accept("starttls.enable", !smtps && (remote || truststore.isPresent()));
        set.accept("starttls.required", !smtps && ((remote && user.isPresent()) || truststore.isPresent()));
        // The mail has been accepted by then, and a failure would send it again.
        set.accept("quitwait", false);
        smtp.setProperty("mail.from", from.getAddress());
        truststore.ifPresent(file -> smtp.putAll(Map.of(
                "mail.smtp.ssl.socketFactory",
                TrustedCertificates.sockets(surroundings.home().root().resolve(file), prefix + ".truststore"))));

        Session session = Session.getInstance(smtp);
        JavaMailSender sender = new DefaultJavaMailSender();
        sender.setSession(session);
        sender.setProtocol("smtp");
        sender.setHost(url.group(2));
        sender.setPort(port);
        user.ifPresent(name -> {
            sender.setUsername(name);
            sender.setPassword(names.require(prefix + ".password"));
        });
        return new MailServer(sender, session, from);
    }

    private static InternetAddress from(String setting, Names names) {
        try {
            InternetAddress written = new InternetAddress(names.require(setting), true);
            return new InternetAddress(written.getAddress(), written.getPersonal(), "UTF-8");
        } catch (AddressException | UnsupportedEncodingException e) {
            throw new ConfigException(setting + " must be one mail address, such as Waybill <bus@example.com>.", e);
        }
    }
}
