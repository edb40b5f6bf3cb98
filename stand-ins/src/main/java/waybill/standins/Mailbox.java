package waybill.standins;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The office's mail server. */
public final class Mailbox implements AutoCloseable {
    private final GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));

    public Mailbox() {
        server.start();
    }

    public Map<String, String> settings() {
        return Map.of(
                "partner.office.url", "smtp://127.0.0.1:" + server.getSmtp().getPort());
    }

    /** Each as its subject and then its text. */
    public List<String> mails() throws IOException, MessagingException {
        List<String> mails = new ArrayList<>();
        for (MimeMessage mail : server.getReceivedMessages()) {
            mails.add(mail.getSubject() + "\n" + mail.getContent());
        }
        return mails;
    }

    @Override
    public void close() {
        server.stop();
    }
}
