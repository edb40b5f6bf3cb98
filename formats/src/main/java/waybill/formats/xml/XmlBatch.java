package waybill.formats.xml;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import net.sf.saxon.s9api.Processor;
import org.jspecify.annotations.Nullable;

/** The children of a root element as documents of their own, read one at a time. */
public final class XmlBatch implements Iterator<XmlDocument>, Closeable {
    private final Processor saxon;
    private final TreeReader reader;
    private @Nullable XmlDocument next;
    private boolean ended;

    /** @param reader standing on the root element */
    XmlBatch(Processor saxon, TreeReader reader) {
        this.saxon = saxon;
        this.reader = reader;
        reader.enter();
    }

    /** @throws BadInputException if the XML breaks off before the end of the batch */
    @Override
    public boolean hasNext() {
        if (next == null && !ended) {
            ended = !reader.nextElement();
            if (ended) {
                // Anything but comments behind the root is an error.
                reader.nextElement();
            } else {
                next = new XmlDocument(saxon, reader.readElement(), null);
            }
        }
        return next != null;
    }

    @Override
    public XmlDocument next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        XmlDocument document = requireNonNull(next);
        next = null;
        return document;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
