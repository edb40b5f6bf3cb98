package waybill.connectors.internal;

import java.io.IOException;
import java.io.InputStream;
import waybill.delivery.Body;
import waybill.formats.Content;

/** A message's body, as the readers of files take it. */
public record BodyContent(Body body) implements Content {
    @Override
    public InputStream open() throws IOException {
        return body.open();
    }

    @Override
    public long size() {
        return body.size();
    }

    @Override
    public boolean isText() {
        return body.isText();
    }
}
