package waybill.app.contract;

import jakarta.jms.JMSException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.delivery.Boundary;

/** The targets that need no server beside the bus. */
public enum LocalTarget implements ContractTarget {
    QUEUE("queue:out") {
        @Override
        public List<String> take(InProcess waybill, Bus bus) throws JMSException {
            try (JmsClient client = new JmsClient(bus.status().broker())) {
                return client.receiveTexts("out", 0);
            }
        }
    },
    FOLDER("folder:out") {
        @Override
        public List<String> take(InProcess waybill, Bus bus) throws IOException {
            List<String> texts = new ArrayList<>();
            try (Stream<Path> files = Files.list(Files.createDirectories(waybill.home.resolve("outbox/out")))) {
                for (Path file : files.filter(Files::isRegularFile)
                        .sorted(Comparator.comparingLong(path -> path.toFile().lastModified()))
                        .toList()) {
                    texts.add(Files.readString(file));
                    Files.delete(file);
                }
            }
            return texts;
        }
    },
    TABLE("table:out") {
        @Override
        public void configure(InProcess waybill) throws IOException {
            waybill.write("config/migrations/V1__out.sql", "create table out (message_id bigint, text text);");
            waybill.write("config/tables/out.yaml", "table: out\ncolumns: {text: serialize(.)}");
        }

        @Override
        public List<Boundary> boundaries() {
            return INTAKE;
        }

        @Override
        public List<String> take(InProcess waybill, Bus bus) throws SQLException {
            List<String> texts =
                    waybill.sql("select text from out order by message_id limit 99 offset " + waybill.taken);
            waybill.taken += texts.size();
            return texts;
        }
    },
    /** It is at least once, so the table takes each key only once. */
    RELAY(
            "'relay:sql:insert into out values (:#WaybillMessageId, :#${body}, :#WaybillIdempotencyKey) on conflict do nothing'") {
        @Override
        public void configure(InProcess waybill) throws IOException {
            waybill.write(
                    "config/migrations/V1__out.sql",
                    "create table out (message_id bigint, text text, send_key text unique);");
        }

        @Override
        public List<String> take(InProcess waybill, Bus bus) throws Exception {
            return TABLE.take(waybill, bus);
        }
    };

    private final String uri;

    LocalTarget(String uri) {
        this.uri = uri;
    }

    @Override
    public String uri() {
        return uri;
    }
}
