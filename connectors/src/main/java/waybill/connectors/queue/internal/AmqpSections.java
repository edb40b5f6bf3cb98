package waybill.connectors.queue.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An encoded AMQP 1.0 message, taken apart as a stream (part 3.2 of the standard). Proton's decoder needs all of a
 * message in memory, and Artemis reads only the first section of a body.
 *
 * @param head the sections before the body, still encoded
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AmqpSections(byte[] head, Content content) {
    public enum Content {
        NONE,
        /** One or more sections, which together are the body. */
        DATA,
        NULL,
        BINARY,
        STRING,
        /** A map, a list, a sequence, a number, or a mixture. */
        OTHER
    }

    /** The bytes are no AMQP message that can be read. */
    public static final class MalformedException extends IOException {
        MalformedException(String message) {
            super(message);
        }
    }

    private static final int LONGEST_HEAD = 1 << 20;
    private static final int HEADER = 0x70;
    private static final int DATA = 0x75;
    private static final int VALUE = 0x77;
    private static final int FOOTER = 0x78;
    /** The other way to name the sections from {@link #HEADER} to {@link #FOOTER}. */
    private static final List<String> SECTION_NAMES = List.of(
            "amqp:header:list",
            "amqp:delivery-annotations:map",
            "amqp:message-annotations:map",
            "amqp:properties:list",
            "amqp:application-properties:map",
            "amqp:data:binary",
            "amqp:amqp-sequence:list",
            "amqp:amqp-value:*",
            "amqp:footer:map");

    private static final int DESCRIBED = 0x00;
    private static final int NULL = 0x40;
    private static final int SMALL_ULONG = 0x53;
    private static final int ULONG = 0x80;
    private static final int BINARY8 = 0xa0;
    private static final int STRING8 = 0xa1;
    private static final int SYMBOL8 = 0xa3;
    /** Set in the code of a type whose length takes four bytes, and not one. */
    private static final int WIDE = 0x10;

    /** @param payload gets the bytes or the string of the body; null skips them */
    public static AmqpSections read(InputStream encoded, @Nullable OutputStream payload) throws IOException {
        DataInputStream in = new DataInputStream(encoded);
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        Content content = Content.NONE;
        int lastOfBody = 0;
        try {
            for (int first = in.read(); first >= 0 && content != Content.OTHER; first = in.read()) {
                int section = readDescriptor(first, in);
                int type = in.readUnsignedByte();
                if (section >= DATA && section <= VALUE) {
                    boolean follows = lastOfBody == 0 || (lastOfBody == DATA && section == DATA);
                    content = follows ? contentOf(section, type) : Content.OTHER;
                    lastOfBody = section;
                    if (content != Content.OTHER) {
                        copy(in, readLength(type, in), payload, buffer);
                    }
                } else if (section == FOOTER) {
                    in.skipNBytes(readLength(type, in));
                } else {
                    long length = readLength(type, in);
                    if (head.size() + length > LONGEST_HEAD) {
                        throw new MalformedException("its properties take more than " + LONGEST_HEAD + " bytes");
                    }
                    head.write(new byte[] {DESCRIBED, SMALL_ULONG, (byte) section, (byte) type});
                    int width = lengthWidth(type);
                    head.write(ByteBuffer.allocate(4).putInt((int) length).array(), 4 - width, width);
                    copy(in, length, head, buffer);
                }
            }
        } catch (EOFException e) {
            throw new MalformedException("it ends in the middle of a section");
        }
        return new AmqpSections(head.toByteArray(), content);
    }

    private static Content contentOf(int section, int type) {
        if ((type & ~WIDE) == BINARY8 && (section == DATA || section == VALUE)) {
            return section == DATA ? Content.DATA : Content.BINARY;
        }
        if ((type & ~WIDE) == STRING8 && section == VALUE) {
            return Content.STRING;
        }
        return type == NULL && section == VALUE ? Content.NULL : Content.OTHER;
    }

    private static int readDescriptor(int first, DataInputStream in) throws IOException {
        int type = first == DESCRIBED ? in.readUnsignedByte() : NULL;
        long code = -1;
        if (type == SMALL_ULONG) {
            code = in.readUnsignedByte();
        } else if (type == ULONG) {
            code = in.readLong();
        } else if ((type & ~WIDE) == SYMBOL8) {
            byte[] name = in.readNBytes((int) Math.min(readLength(type, in), 100));
            code = (long) HEADER + SECTION_NAMES.indexOf(new String(name, US_ASCII));
        }
        if (code < HEADER || code > FOOTER) {
            throw new MalformedException("it has a section that AMQP 1.0 does not know");
        }
        return (int) code;
    }

    private static int lengthWidth(int type) {
        return type < BINARY8 ? 0 : (type & WIDE) == 0 ? 1 : 4;
    }

    private static long readLength(int type, DataInputStream in) throws IOException {
        // Null and the empty list are the only values without a length that a section can be.
        if (type < BINARY8 && (type & 0xf0) != NULL) {
            throw new MalformedException("it has a section of the wrong type");
        }
        return switch (lengthWidth(type)) {
            case 0 -> 0;
            case 1 -> in.readUnsignedByte();
            default -> Integer.toUnsignedLong(in.readInt());
        };
    }

    private static void copy(DataInputStream in, long length, @Nullable OutputStream out, byte[] buffer)
            throws IOException {
        if (out == null) {
            in.skipNBytes(length);
            return;
        }
        for (long left = length; left > 0; left -= buffer.length) {
            int count = (int) Math.min(left, buffer.length);
            in.readFully(buffer, 0, count);
            out.write(buffer, 0, count);
        }
    }
}
