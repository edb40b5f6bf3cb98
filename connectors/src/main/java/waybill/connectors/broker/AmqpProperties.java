package waybill.connectors.broker;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.qpid.proton.amqp.Binary;
import org.apache.qpid.proton.amqp.Decimal128;
import org.apache.qpid.proton.amqp.Decimal32;
import org.apache.qpid.proton.amqp.Decimal64;
import org.apache.qpid.proton.amqp.messaging.ApplicationProperties;
import org.jspecify.annotations.Nullable;

/** A sender's AMQP properties as text. Artemis fails on the types that JMS lacks, and reads every decimal as zero. */
final class AmqpProperties {
    private AmqpProperties() {}

    static ApplicationProperties asText(@Nullable ApplicationProperties sent) {
        Map<String, Object> texts = new LinkedHashMap<>();
        if (sent != null && sent.getValue() != null) {
            sent.getValue().forEach((name, value) -> {
                // Artemis's client would act on its own properties, and the bus keeps none of them.
                if (value != null && !name.startsWith("_AMQ")) {
                    texts.put(name, text(value));
                }
            });
        }
        return new ApplicationProperties(texts);
    }

    @SuppressWarnings("JavaUtilDate") // Proton's type for a timestamp.
    private static String text(Object value) {
        if (value instanceof Date time) {
            return time.toInstant().toString();
        } else if (value instanceof Binary bytes) {
            int start = bytes.getArrayOffset();
            return HexFormat.of().formatHex(bytes.getArray(), start, start + bytes.getLength());
        } else if (value instanceof Decimal32 number) {
            return decimal(ByteBuffer.allocate(4).putInt(number.getBits()).array(), 8, 101);
        } else if (value instanceof Decimal64 number) {
            return decimal(ByteBuffer.allocate(8).putLong(number.getBits()).array(), 10, 398);
        } else if (value instanceof Decimal128 number) {
            return decimal(number.asBytes(), 14, 6176);
        }
        // The brackets of the wrapping array are cut off; it is there so that an array of any type is spelt out.
        String text = Arrays.deepToString(new Object[] {value});
        return text.substring(1, text.length() - 1);
    }

    /** IEEE 754's decimal with a binary coefficient: a sign, an exponent, and the coefficient in the rest. */
    private static String decimal(byte[] encoded, int exponentBits, int bias) {
        BigInteger bits = new BigInteger(1, encoded);
        String sign = encoded[0] < 0 ? "-" : "";
        if ((encoded[0] & 0x78) == 0x78) {
            return (encoded[0] & 0x04) == 0 ? sign + "Infinity" : "NaN";
        }
        // After a leading 11, the exponent stands two bits later, and the coefficient starts with an unwritten 100.
        boolean shifted = (encoded[0] & 0x60) == 0x60;
        int coefficientBits = encoded.length * Byte.SIZE - 1 - exponentBits - (shifted ? 2 : 0);
        int exponent = bits.shiftRight(coefficientBits).intValue() & ((1 << exponentBits) - 1);
        BigInteger coefficient = bits.mod(BigInteger.ONE.shiftLeft(coefficientBits));
        return sign
                + new BigDecimal(shifted ? coefficient.setBit(coefficientBits + 2) : coefficient, bias - exponent)
                        .toPlainString();
    }
}
