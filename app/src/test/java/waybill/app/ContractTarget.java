package waybill.app;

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
import waybill.delivery.Boundary;

/** The targets that the delivery contract is tried on. */
enum ContractTarget {
    QUEUE("queue:out") {
        @Override
        List<String> take(InProcess waybill, Bus bus) throws JMSException {
            try (JmsClient client = new JmsClient(bus.status().broker())) {
                return client.receiveTexts("out", 0);
            }
        }
    },
    FOLDER("folder:out") {
        @Override
        List<String> take(InProcess waybill, Bus bus) throws IOException {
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
        void configure(InProcess waybill) throws IOException {
            waybill.write("config/migrations/V1__out.sql", "create table out (message_id bigint, text text);");
            waybill.write("config/tables/out.yaml", "table: out\ncolumns: {text: serialize(.)}");
        }

        @Override
        List<Boundary> boundaries() {
            return INTAKE;
        }

        @Override
        List<String> take(InProcess waybill, Bus bus) throws SQLException {
            List<String> texts = waybill.sql("select text from out order by rowid limit -1 offset " + waybill.taken);
            waybill.taken += texts.size();
            return texts;
        }
    };

    static final List<Boundary> INTAKE =
            List.of(Boundary.TAKEN, Boundary.ROUTED, Boundary.WRITTEN, Boundary.COMMITTED, Boundary.ACKNOWLEDGED);

    private final String uri;

    ContractTarget(String uri) {
        this.uri = uri;
    }

    String uri() {
        return uri;
    }

    void configure(InProcess waybill) throws IOException {}

    List<Boundary> boundaries() {
        return Stream.concat(INTAKE.stream(), Stream.of(Boundary.SENDING, Boundary.SENT))
                .toList();
    }

    /** What has arrived since the last call. */
    abstract List<String> take(InProcess waybill, Bus bus) throws Exception;
}
