package waybill.formats.edi.internal;

/** One interchange of a file. */
public final class Interchange {
    final Envelope envelope;
    final Fields header;

    private final int index;
    private final String digest;

    Interchange(Envelope envelope, int index, String digest) {
        this.envelope = envelope;
        this.header = envelope.header().fields();
        this.index = index;
        this.digest = digest;
    }

    /** Its place in the file, from 0. */
    public int index() {
        return index;
    }

    /** The same for a repeat of it, whatever that has for line ends, wrapping and times of sending. */
    public String digest() {
        return digest;
    }

    public Standard standard() {
        return envelope.header().standard();
    }

    public String sender() {
        return standard().senderOf(header);
    }

    public String control() {
        return header.get(standard().controlElement(Level.INTERCHANGE));
    }
}
