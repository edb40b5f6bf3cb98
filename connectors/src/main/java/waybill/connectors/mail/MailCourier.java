package waybill.connectors.mail;

import jakarta.activation.DataHandler;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.util.ByteArrayDataSource;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.connectors.Surroundings;
import waybill.delivery.Courier;
import waybill.delivery.Parcel;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Hands one partner's mails to its server. A 5xx reply to a recipient or to the text parks; all else waits. */
final class MailCourier implements Courier {
    /** The headers of a send, which describe its mail. */
    static final String TO = "to";

    static final String SUBJECT = "subject";
    static final String CONTENT_TYPE = "contentType";

    /** Asks for a login or for TLS, which is no fault of the mail at hand. */
    private static final int LOGIN_REQUIRED = 530;

    private final String partner;
    private final Surroundings surroundings;

    MailCourier(String partner, Surroundings surroundings) {
        this.partner = partner;
        this.surroundings = surroundings;
    }

    @Override
    public @Nullable String send(String key, Parcel.Item item) {
        MailServer server = MailServer.of(partner, surroundings);
        try {
            server.sender().send(compose(server, key, item));
            return null;
        } catch (AuthenticationFailedException e) {
            throw new OutageException(
                    name() + " refused the login. Check partner." + partner + ".user and its password.", e);
        } catch (MessagingException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                parkIfFinal(cause);
            }
            throw new OutageException(name() + " takes no mail now: " + words(e), e);
        }
    }

    /** Each mail has a connection of its own. */
    @Override
    public void close() {}

    private void parkIfFinal(Throwable failure) {
        if (failure instanceof SMTPAddressFailedException reply && isFinal(reply.getReturnCode())) {
            throw new RefusedException(name() + " refused the recipient " + reply.getAddress() + ": " + reply(reply)
                    + " Nobody got the mail. Mend the cause, then retry.");
        }
        // A refused sender is a fault of the settings, and would park every mail.
        if (failure instanceof SMTPSendFailedException reply
                && isFinal(reply.getReturnCode())
                && !String.valueOf(reply.getCommand()).startsWith("MAIL")) {
            throw new RefusedException(name() + " refused the mail: " + reply(reply) + " Mend the cause, then retry.");
        }
    }

    private static boolean isFinal(int code) {
        return code / 100 == 5 && code != LOGIN_REQUIRED;
    }

    private static MimeMessage compose(MailServer server, String key, Parcel.Item item) throws MessagingException {
        String sender = server.from().getAddress();
        MimeMessage mail = new MimeMessage(server.session());
        mail.setFrom(server.from());
        mail.setRecipients(Message.RecipientType.TO, item.headers().get(TO));
        mail.setSubject(item.headers().get(SUBJECT), "UTF-8");
        mail.setDataHandler(new DataHandler(
                new ByteArrayDataSource(item.body().bytes(), item.headers().get(CONTENT_TYPE))));
        mail.setHeader("Message-ID", "<" + key + "@" + sender.substring(sender.lastIndexOf('@') + 1) + ">");
        // Keeps out-of-office replies away.
        mail.setHeader("Auto-Submitted", "auto-generated");
        return mail;
    }

    private static String reply(Exception failure) {
        return Causes.sentence(excerpt(String.valueOf(failure.getMessage())));
    }

    private static String words(Exception failure) {
        return excerpt(Causes.describe(failure));
    }

    private static String excerpt(String text) {
        String line = Secrets.mask(text).replaceAll("\\s+", " ");
        return line.substring(0, Math.min(line.length(), 300));
    }

    private String name() {
        return "The mail server of the partner " + partner;
    }
}
