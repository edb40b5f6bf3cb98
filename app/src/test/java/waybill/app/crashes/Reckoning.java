package waybill.app.crashes;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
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
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/**
 * Compares what was sent, byte for byte, with what an outside JMS client, plain SQL and a look at the folders find. It uses
 * none of the bus's classes, so that a mistake there cannot hide itself.
 */
public final class Reckoning {
    private static final Pattern ORDER_NUMBER = Pattern.compile("PurchaseOrderNumber=\"(\\d+)\"");
    private static final Pattern MEMBER_NUMBER = Pattern.compile("Person(\\d+)");
    private static final Pattern CONTROL_NUMBER = Pattern.compile("IEA\\*1\\*(\\d+)");
    private static final Pattern ANSWERED_NUMBER = Pattern.compile("AK1\\*PO\\*(\\d+)");
    private static final String ACKNOWLEDGEMENT = """
            ISA*00*          *00*          *ZZ*SHOP           *ZZ*NORTH          *TIME*U*00401*CONTROL*0*P*>~
            GS*FA*SHOP*NORTH*TIME*CONTROL*X*004010~
            ST*997*0001~
            AK1*PO*%d~
            AK2*850*0001~
            AK5*A~
            AK9*A*1*1*1~
            SE*6*0001~
            GE*1*CONTROL~
            IEA*1*CONTROL~
            """;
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
            throws JMSException, SQLException, IOException {
        traffic.awaitHandled(broker);
        Reckoning reckoning = new Reckoning(waybill, traffic);
        reckoning.checkShippedRoutes(broker);
        return reckoning.faults;
    }

    /** As {@link #faults}, for a campaign that has settled. */
    static Map<String, String> faults(Waybill waybill, Traffic traffic, String broker, Partners partners)
            throws JMSException, SQLException, IOException, MessagingException {
        Reckoning reckoning = new Reckoning(waybill, traffic);
        reckoning.checkShippedRoutes(broker);
        reckoning.checkPartners(partners);
        reckoning.checkQueue(broker, "answered", Traffic.WAITS);
        reckoning.checkOrders(
                "the groups",
                Traffic.JOINS_A_GROUP,
                reckoning.textsIn("groups").stream()
                        .flatMap(group -> Stream.of(group.split("\\|", -1)))
                        .toList());
        reckoning.checkExports();
        return reckoning.faults;
    }

    /** As {@link #faults}, for the files that a reader took from a folder to which each order was sent. */
    static Map<String, String> faultsInFiles(Waybill waybill, Traffic traffic, List<String> texts) {
        Reckoning reckoning = new Reckoning(waybill, traffic);
        reckoning.checkOrders("the folder", order -> true, texts);
        return reckoning.faults;
    }

    private void checkShippedRoutes(String broker) throws JMSException, SQLException, IOException {
        checkQueue(broker, "ImportantPOQ", Traffic::isImportant);
        checkQueue(broker, "AllOtherPOsQ", order -> !Traffic.isImportant(order));
        try (Connection own = Homes.connect(waybill.home)) {
            checkOrderTables(own, "", order -> true);
            checkTable(
                    own,
                    new Count("ledger", traffic.ledgerRows(), row -> true, row -> ledgerRow(row, "0")),
                    "select chk_nbr, rcv_dt, mbr_nm, chk_nbr, chk_dt, pymt_typ, dpst_amt, pymt_amt, comments from ledger");
            List<BankFile.Entry> entries = BankFile.deposits(traffic.bankEntries());
            checkTable(
                    own,
                    new Count(
                            "statement_entry",
                            entries.size(),
                            entry -> true,
                            entry -> "main," + entries.get(entry).day() + ",1.25,EUR,Deposit"),
                    "select balance / 1.25 - 1, account, booking_date, amount, currency, description from statement_entry");
        }
        checkAcknowledgements();
        checkRecord();
        checkArchive();
    }

    private void checkPartners(Partners partners) throws SQLException, IOException, MessagingException {
        checkOrders("the folder", Traffic.GOES_TO_PARTNERS, partners.copies);
        checkOrders("the remote folder", Traffic.GOES_TO_PARTNERS, partners.uploads);
        checkAtLeastOnce("the calls", partners.calls);
        checkAtLeastOnce("the mails", partners.mails());
        try (Connection other = DriverManager.getConnection(partners.otherDatabase)) {
            checkOrderTables(other, "erp.", Traffic.GOES_TO_PARTNERS);
        }
    }

    /** A repeat must have the id and the text of the first, and no two orders may share an id. */
    private void checkAtLeastOnce(String place, List<Partners.Arrival> arrivals) {
        List<Partners.Arrival> distinct = arrivals.stream().distinct().toList();
        checkOrders(
                place,
                Traffic.GOES_TO_PARTNERS,
                distinct.stream().map(Partners.Arrival::text).toList());
        Set<String> ids = new HashSet<>();
        report(
                "without an id of its own in " + place,
                distinct.stream()
                        .filter(arrival -> arrival.id() == null || !ids.add(arrival.id()))
                        .toList());
    }

    private void checkOrders(String place, IntPredicate belongs, List<String> texts) {
        Count count = new Count(place, traffic.orders(), belongs, traffic::order);
        texts.forEach(text -> count.add(numberIn(text, ORDER_NUMBER), text));
        count.finish();
    }

    private void checkQueue(String broker, String queue, IntPredicate belongs) throws JMSException {
        Count count = new Count(queue, traffic.orders(), belongs, traffic::order);
        try (JmsClient client = new JmsClient(broker);
                MessageConsumer consumer = client.session.createConsumer(client.session.createQueue(queue))) {
            Message next;
            int received = 0;
            while ((next = consumer.receive(count.isComplete() ? WAIT_FOR_MORE_MILLIS : WAIT_FOR_EXPECTED_MILLIS))
                    != null) {
                String text = next.getBody(String.class);
                count.add(numberIn(text, ORDER_NUMBER), text);
                if (++received % 1_000 == 0) {
                    client.session.commit();
                }
            }
            client.session.commit();
        }
        count.finish();
    }

    private void checkOrderTables(Connection database, String prefix, IntPredicate belongs) throws SQLException {
        checkTable(
                database,
                new Count(prefix + "purchase_order", traffic.orders(), belongs, order -> "2026-01-02,19.9"),
                "select order_number, order_date, total from purchase_order");
        checkTable(
                database,
                new Count(
                        prefix + "purchase_order_line",
                        traffic.orders(),
                        belongs,
                        order -> "1," + traffic.part(order) + (traffic.isInterchange(order) ? ",null" : ",Válve")
                                + ",2,9.95"),
                "select coalesce(o.order_number, '-1'), line_number, part_number, product_name, quantity, unit_price"
                        + " from purchase_order_line l left join purchase_order o on o.id = l.order_id");
    }

    /** @param query gives each row's number, and then its values */
    private void checkTable(Connection database, Count count, String query) throws SQLException {
        // PostgreSQL's driver streams only inside a transaction.
        database.setAutoCommit(false);
        try (Statement sql = database.createStatement()) {
            sql.setFetchSize(10_000);
            ResultSet rows = sql.executeQuery(query);
            int columns = rows.getMetaData().getColumnCount();
            while (rows.next()) {
                StringJoiner values = new StringJoiner(",");
                for (int i = 2; i <= columns; i++) {
                    values.add(Homes.value(rows, i));
                }
                count.add(rows.getBigDecimal(1).intValue(), values.toString());
            }
        }
        count.finish();
    }

    /** Together they hold each row once, and none of a ledger that was parked. */
    private void checkExports() throws IOException {
        Count count = new Count("the exports", traffic.ledgerRows(), row -> true, row -> ledgerRow(row, "0.00"));
        for (Path export : SyncedFiles.visibleIn(waybill.home.resolve("outbox/ledger"))) {
            try (Stream<String> lines = Files.lines(export)) {
                lines.skip(1).forEach(line -> count.add(numberIn(line, MEMBER_NUMBER), line));
            }
        }
        count.finish();
    }

    /** Each interchange has its 997, and their control numbers have no gap. */
    private void checkAcknowledgements() throws IOException {
        Count answers =
                new Count("the acknowledgements", traffic.orders(), traffic::isInterchange, ACKNOWLEDGEMENT::formatted);
        int sent = (int) IntStream.range(0, traffic.orders())
                .filter(traffic::isInterchange)
                .count();
        Count controls = new Count("the control numbers", sent + 1, number -> number > 0, number -> "");
        for (String text : textsIn("acknowledgements")) {
            int control = numberIn(text, CONTROL_NUMBER);
            controls.add(control, "");
            answers.add(
                    numberIn(text, ANSWERED_NUMBER),
                    text.replaceAll("\\*\\d{6,8}\\*\\d{4}\\*", "*TIME*")
                            .replace("*%09d".formatted(control), "*CONTROL")
                            .replace("TIME*" + control + "*", "TIME*CONTROL*")
                            .replace("GE*1*" + control + "~", "GE*1*CONTROL~"));
        }
        answers.finish();
        controls.finish();
    }

    private List<String> textsIn(String outbox) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : SyncedFiles.visibleIn(waybill.home.resolve("outbox").resolve(outbox))) {
            texts.add(Files.readString(file));
        }
        return texts;
    }

    private static String ledgerRow(int number, String zero) {
        return "2009-02-22,Person" + number + "," + number + ",2009-02-22,OFFERTERY,1.25," + zero + ",comments";
    }

    private void checkRecord() throws SQLException {
        compare(
                "parked",
                traffic.toPark(),
                waybill.sql("select name from waybill_message where state = 'parked'"
                        // A takeover can leave two nodes in runs of the export, of which only one may commit.
                        + " and not (name like 'run-%' and reason like 'Another run did the same work%')"));
        report(
                "neither delivered nor parked",
                waybill.sql("select name, state from waybill_message"
                        + " where open_work <> 0 or state not in ('delivered', 'parked')"
                        // An export with no new rows.
                        + " and not (state = 'filtered' and name like 'run-%')"));
        report("chunks left", waybill.sql("select load_id, message_id from waybill_chunk"));
    }

    private void checkArchive() throws IOException {
        List<String> archived = new ArrayList<>();
        for (Path file : SyncedFiles.visibleIn(waybill.home.resolve("archive"))) {
            String name = file.getFileName().toString();
            archived.add(Traffic.fingerprint(name.substring(name.lastIndexOf('-') + 1), Files.readAllBytes(file)));
        }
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

    private static int numberIn(String text, Pattern pattern) {
        return pattern.matcher(text)
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .findFirst()
                .orElse(-1);
    }

    /** Ticks off numbers, in little enough memory for the millions of a long run. */
    private final class Count {
        private final String place;
        private final int sent;
        private final IntPredicate belongs;
        private final IntFunction<String> expected;
        private final BitSet missing = new BitSet();
        private final List<Integer> doubled = new ArrayList<>();
        private final List<String> stray = new ArrayList<>();
        private final List<String> changed = new ArrayList<>();

        Count(String place, int sent, IntPredicate belongs, IntFunction<String> expected) {
            this.place = place;
            this.sent = sent;
            this.belongs = belongs;
            this.expected = expected;
            IntStream.range(0, sent).filter(belongs).forEach(missing::set);
        }

        void add(int number, String text) {
            if (number < 0 || number >= sent || !belongs.test(number)) {
                stray.add(text);
            } else if (!missing.get(number)) {
                doubled.add(number);
            } else {
                missing.clear(number);
                if (!text.equals(expected.apply(number))) {
                    changed.add(text);
                }
            }
        }

        boolean isComplete() {
            return missing.isEmpty();
        }

        void finish() {
            report("doubled in " + place, doubled);
            report("stray in " + place, stray);
            report("changed in " + place, changed);
            report("missing in " + place, missing.stream().boxed().toList());
        }
    }
}
