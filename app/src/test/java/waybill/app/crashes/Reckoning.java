package waybill.app.crashes;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/** Compares what was sent with what an outside JMS client, plain SQL and a look at the archive find. */
public final class Reckoning {
    private static final Pattern ORDER_NUMBER = Pattern.compile("PurchaseOrderNumber=\"(\\d+)\"");
    private static final int EXAMPLES = 5;
    private static final long WAIT_FOR_EXPECTED_MILLIS = 20_000;
    private static final long WAIT_FOR_MORE_MILLIS = 300;

    private final Waybill waybill;
    private final Traffic traffic;
    private final Map<String, String> faults = new TreeMap<>();

    private Reckoning(Waybill waybill, Traffic traffic) {
        this.waybill = waybill;
        this.traffic = traffic;
    }

    /**
     * Lets the bus finish, and empties its queues.
     *
     * @return examples of each kind of fault, under a key such as "doubled in ledger"
     */
    public static Map<String, String> faults(Waybill waybill, Traffic traffic, String broker)
            throws JMSException, SQLException {
        traffic.awaitHandled(broker);
        Reckoning reckoning = new Reckoning(waybill, traffic);
        try (JmsClient client = new JmsClient(broker)) {
            reckoning.checkQueue(client, "ImportantPOQ", Traffic::isImportant);
            reckoning.checkQueue(client, "AllOtherPOsQ", order -> !Traffic.isImportant(order));
        }
        reckoning.checkTables();
        reckoning.checkRecord();
        reckoning.checkArchive();
        return reckoning.faults;
    }

    /** As {@link #faults}, for the files that a reader took from a folder to which each order was sent. */
    static Map<String, String> faultsInFiles(Waybill waybill, Traffic traffic, List<String> texts) {
        Reckoning reckoning = new Reckoning(waybill, traffic);
        Count count = reckoning.new Count(traffic.orders(), order -> true);
        texts.forEach(text -> count.add(text.strip().endsWith("</PurchaseOrder>") ? orderNumber(text) : -1));
        count.reportFor("the folder");
        return reckoning.faults;
    }

    private void checkQueue(JmsClient client, String queue, IntPredicate belongs) throws JMSException {
        Count count = new Count(traffic.orders(), belongs);
        try (MessageConsumer consumer = client.session.createConsumer(client.session.createQueue(queue))) {
            Message next;
            int received = 0;
            while ((next = consumer.receive(count.isComplete() ? WAIT_FOR_MORE_MILLIS : WAIT_FOR_EXPECTED_MILLIS))
                    != null) {
                count.add(orderNumber(next.getBody(String.class)));
                if (++received % 1_000 == 0) {
                    client.session.commit();
                }
            }
            client.session.commit();
        }
        count.reportFor(queue);
    }

    private void checkTables() throws SQLException {
        checkTable("purchase_order", traffic.orders(), "select order_number from purchase_order");
        checkTable(
                "purchase_order_line",
                traffic.orders(),
                "select coalesce(o.order_number, '-1') from purchase_order_line l"
                        + " left join purchase_order o on o.id = l.order_id");
        checkTable("ledger", traffic.ledgerRows(), "select chk_nbr from ledger");
    }

    private void checkTable(String table, int sent, String numbers) throws SQLException {
        Count count = new Count(sent, number -> true);
        try (Connection connection = Homes.connect(waybill.home);
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(numbers)) {
            while (rows.next()) {
                count.add(rows.getInt(1));
            }
        }
        count.reportFor(table);
    }

    private void checkRecord() throws SQLException {
        compare("parked", traffic.toPark(), waybill.sql("select name from waybill_message where state = 'parked'"));
        report(
                "neither delivered nor parked",
                waybill.sql("select name, state from waybill_message"
                        + " where state not in ('delivered', 'parked') or open_work <> 0"));
        report("chunks left", waybill.sql("select load_id, message_id from waybill_chunk"));
    }

    private void checkArchive() {
        List<String> archived = Stream.of(
                        waybill.home.resolve("archive").toFile().list())
                .filter(name -> !name.equals(".incoming"))
                .map(name -> name.substring(name.lastIndexOf('-') + 1))
                .toList();
        compare("archive", traffic.toArchive(), archived);
    }

    private void compare(String place, List<String> expected, List<String> found) {
        Set<String> wanted = new HashSet<>(expected);
        Set<String> seen = new HashSet<>();
        List<String> doubled = new ArrayList<>();
        for (String name : found) {
            if (!seen.add(name)) {
                doubled.add(name);
            }
        }
        report("doubled in " + place, doubled);
        report(
                "stray in " + place,
                seen.stream().filter(name -> !wanted.contains(name)).toList());
        report(
                "missing in " + place,
                expected.stream().filter(name -> !seen.contains(name)).toList());
    }

    private void report(String fault, Collection<?> cases) {
        if (!cases.isEmpty()) {
            faults.put(
                    fault,
                    cases.size() + ", such as " + cases.stream().limit(EXAMPLES).toList());
        }
    }

    private static int orderNumber(String order) {
        return ORDER_NUMBER
                .matcher(order)
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .findFirst()
                .orElse(-1);
    }

    /** Ticks off numbers, in little enough memory for the millions of a long run. */
    private final class Count {
        private final int sent;
        private final IntPredicate belongs;
        private final BitSet missing = new BitSet();
        private final List<Integer> doubled = new ArrayList<>();
        private final List<Integer> stray = new ArrayList<>();

        Count(int sent, IntPredicate belongs) {
            this.sent = sent;
            this.belongs = belongs;
            IntStream.range(0, sent).filter(belongs).forEach(missing::set);
        }

        void add(int number) {
            if (number < 0 || number >= sent || !belongs.test(number)) {
                stray.add(number);
            } else if (missing.get(number)) {
                missing.clear(number);
            } else {
                doubled.add(number);
            }
        }

        boolean isComplete() {
            return missing.isEmpty();
        }

        void reportFor(String place) {
            report("doubled in " + place, doubled);
            report("stray in " + place, stray);
            report("missing in " + place, missing.stream().boxed().toList());
        }
    }
}
