package waybill.app.partners;

import java.io.IOException;
import java.util.Map;

/** A partner's file server on the loopback address, which shows a local folder as its root. */
interface PartnerServer extends AutoCloseable {
    String USER = "waybill";
    String PASSWORD = "s3cret&word";

    /** What a bus needs to reach it as the partner of this name. */
    Map<String, String> settings(String partner);

    @Override
    void close() throws IOException;
}
