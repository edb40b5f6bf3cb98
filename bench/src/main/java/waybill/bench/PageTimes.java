package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import waybill.standins.PostgresServer;

/** How long each page of the console waits for its data, on a home with a long record. */
final class PageTimes {
    private static final int TRIES = 7;
    private static final int DAYS = 40;

    private PageTimes() {}

    static void run(Path original, Path home) throws Exception {
        Folders.copy(original, home);
        age(home);
        Map<String, String> pages = pages(home);
        print("SQLite", home, pages);
        if (!PostgresServer.isInstalled()) {
            System.out.println("The pages on PostgreSQL were skipped: its server is not installed.");
            return;
        }
        try (PostgresServer server = new PostgresServer()) {
            server.execute("create database bench");
            Files.writeString(
                    home.resolve("config/waybill.properties"),
                    "\ndatabase.url=" + server.url("bench") + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
            Programs.time(Programs.waybill(home, "", "move-data"), home);
            // As the server does by itself within a minute, which would disturb the times.
            Programs.output(server.psql("bench", "vacuum analyze"));
            print("PostgreSQL", home, pages);
        }
    }

    /** Spreads the messages over the last days, and parks one in a hundred. */
    private static void age(Path home) throws SQLException {
        try (Connection connection = DriverManager.getConnection(Tables.url(home));
                Statement sql = connection.createStatement()) {
            sql.executeUpdate("update waybill_message set received_at = received_at - " + DAYS * 86_400_000L
                    + " + id * " + DAYS * 86_400_000L / Tables.number(home, "select max(id) from waybill_message"));
            sql.executeUpdate("update waybill_message set state = 'parked',"
                    + " reason = 'line 3: Quantity \"x' || id || '\" is not a number.' where id % 100 = 7");
            sql.executeUpdate("delete from waybill_throughput");
            sql.executeUpdate("insert into waybill_throughput select received_at - received_at % 900000, route,"
                    + " count(*), sum(state = 'parked') from waybill_message group by 1, 2");
        }
    }

    private static Map<String, String> pages(Path home) throws SQLException {
        long batch = Tables.number(home, "select min(parent_id) from waybill_message");
        LocalDate early = LocalDate.now(ZoneOffset.UTC).minusDays(DAYS - 2);
        String day = "from=" + early + "&to=" + early;
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put("overview, also audit's first view", "overview");
        pages.put("throughput of a month", "throughput?span=month");
        pages.put("routes", "routes");
        pages.put("a route", "routes/orders");
        pages.put("messages", "messages");
        pages.put("  parked", "messages?state=parked");
        pages.put("  of a route that has none", "messages?route=ledger");
        pages.put("  delivered, of that route", "messages?route=ledger&state=delivered");
        pages.put("  of an early day", "messages?" + day);
        pages.put("  of the first batch", "messages?parent=" + batch);
        pages.put("  a search in vain", "messages?search=nowhere");
        pages.put("  in vain, with all filters", "messages?search=nowhere&state=delivered&route=orders&" + day);
        pages.put("parked", "parked");
        pages.put("approvals", "approvals");
        pages.put("the story of the first batch", "messages/" + batch);
        return pages;
    }

    private static void print(String database, Path home, Map<String, String> pages) throws Exception {
        System.out.printf(Locale.ROOT, "The console's pages on %s (median and longest of %d)%n", database, TRIES);
        try (RunningBus bus = new RunningBus(home)) {
            // The first request pays for checking the password.
            bus.get("/api/v1/session");
            for (Map.Entry<String, String> page : pages.entrySet()) {
                List<Double> millis = new ArrayList<>();
                for (int i = 0; i < TRIES; i++) {
                    millis.add(bus.get("/api/v1/" + page.getValue()));
                }
                Collections.sort(millis);
                System.out.printf(
                        Locale.ROOT,
                        "  %-36s %5.0f ms %5.0f ms%n",
                        page.getKey(),
                        millis.get(TRIES / 2),
                        millis.get(TRIES - 1));
            }
        }
    }
}
