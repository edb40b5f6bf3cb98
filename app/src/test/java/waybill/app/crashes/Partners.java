package waybill.app.crashes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;
import waybill.app.fixtures.Wire;
import waybill.standins.Vendor;

/** The far ends of a campaign: a web service, a mail server, an SFTP server, and the readers of folders. */
final class Partners implements AutoCloseable {
    /** What an at-least-once target got, under the id by which it would know a repeat. */
    record Arrival(String id, String text) {}

    final List<Arrival> calls = new CopyOnWriteArrayList<>();
    final List<String> copies = new ArrayList<>();
    final List<String> uploads = new ArrayList<>();
    final List<Wire> wires = new ArrayList<>();
    final String otherDatabase;

    private final Path home;
    private final Path vendorRoot;
    private final Vendor vendor;
    private final HttpServer shop = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final GreenMail office = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));

    /** Starts them, and tells the bus where they are. */
    Partners(Waybill waybill, String otherDatabase) throws IOException, GeneralSecurityException, SQLException {
        this.otherDatabase = otherDatabase;
        home = waybill.home;
        vendorRoot = home.resolveSibling("vendor");
        vendor = new Vendor(vendorRoot);
        Files.createDirectories(vendorsOrders());
        shop.createContext("/", call -> {
            try (call) {
                String text = new String(call.getRequestBody().readAllBytes(), UTF_8);
                calls.add(new Arrival(call.getRequestHeaders().getFirst("Idempotency-Key"), text));
                call.sendResponseHeaders(204, -1);
            }
        });
        shop.start();
        office.start();
        createTables();

        Map<String, String> sftp = vendor.settings();
        int sftpPort = URI.create(sftp.get("partner.vendor-files.url")).getPort();
        waybill.environment.putAll(Map.of(
                "WAYBILL_DATABASE_ERP_URL",
                otherDatabase,
                "WAYBILL_PARTNER_SHOP_URL",
                wire("http", shop.getAddress().getPort()),
                "WAYBILL_PARTNER_OFFICE_URL",
                wire("smtp", office.getSmtp().getPort()),
                "WAYBILL_PARTNER_OFFICE_FROM",
                "bus@example.com",
                "WAYBILL_PARTNER_VENDOR_URL",
                wire("sftp", sftpPort) + "/",
                "WAYBILL_PARTNER_VENDOR_USER",
                "bus",
                "WAYBILL_PARTNER_VENDOR_PASSWORD",
                sftp.get("partner.vendor-files.password"),
                "WAYBILL_PARTNER_VENDOR_HOST_KEY",
                sftp.get("partner.vendor-files.host-key")));
    }

    /** The folder on the SFTP server that the bus takes orders from. */
    Path vendorsOrders() {
        return vendorRoot.resolve("sent");
    }

    /** Takes the files away, so that the bus cannot tell from a folder what it has delivered. */
    void readFolders() throws IOException {
        copies.addAll(SyncedFiles.takeAll(home.resolve("outbox/copies")));
        uploads.addAll(SyncedFiles.takeAll(vendorRoot.resolve("orders")));
    }

    List<Arrival> mails() throws IOException, MessagingException {
        List<Arrival> mails = new ArrayList<>();
        for (MimeMessage mail : office.getReceivedMessages()) {
            // Mail has line ends of its own.
            mails.add(new Arrival(
                    mail.getMessageID(), mail.getContent().toString().replace("\r\n", "\n")));
        }
        return mails;
    }

    @Override
    public void close() throws IOException {
        for (Wire wire : wires) {
            wire.close();
        }
        shop.stop(0);
        office.stop();
        vendor.close();
    }

    private String wire(String scheme, int port) throws IOException {
        Wire wire = new Wire(port);
        wires.add(wire);
        return wire.url(scheme);
    }

    /** With no keys, which would refuse a double. */
    private void createTables() throws SQLException {
        Homes.sql(DriverManager.getConnection(otherDatabase), """
                create table purchase_order (id bigint, message_id bigint, order_number text, order_date date,
                  currency text, total numeric, buyer text, buyer_name text, purpose text, is_test integer)""");
        Homes.sql(DriverManager.getConnection(otherDatabase), """
                create table purchase_order_line (order_id bigint, line_number integer, message_id bigint,
                  part_number text, product_name text, quantity numeric, unit_price numeric, unit text,
                  buyer_part_number text, global_id text)""");
    }
}
