package waybill.routes.internal.edi;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.formats.edi.internal.Fault;

/**
 * What a part's retry must know of the file that it came in. It is kept in headers of the record that no step sees.
 *
 * @param key by which the part is delivered once; null for stray text
 * @param checksum of the body that has the faults; a corrected body is judged by itself
 */
record Provenance(@Nullable String key, String checksum, List<Fault> faults) {
    private static final String KEY = "WaybillEdiKey";
    static final String FAULTS = "WaybillEdiFaults";

    static Provenance of(Map<String, String> headers) {
        List<String> lines = headers.getOrDefault(FAULTS, "\n").lines().toList();
        List<Fault> faults = lines.stream()
                .skip(1)
                .map(line -> line.split(" ", 2))
                .map(words -> new Fault(Fault.Kind.valueOf(words[0]), words[1]))
                .toList();
        return new Provenance(headers.get(KEY), lines.get(0), faults);
    }

    static void hideIn(Exchange exchange) {
        exchange.getMessage().removeHeader(KEY);
        exchange.getMessage().removeHeader(FAULTS);
    }

    void addTo(Map<String, String> headers) {
        if (key != null) {
            headers.put(KEY, key);
        }
        if (!faults.isEmpty()) {
            headers.put(
                    FAULTS,
                    checksum
                            + faults.stream()
                                    .map(fault -> "\n" + fault.kind() + " "
                                            + fault.text().replaceAll("\\R", " "))
                                    .collect(Collectors.joining()));
        }
    }

    boolean faultsApplyTo(Body body) {
        return !faults.isEmpty() && body.checksum().equals(checksum);
    }
}
