package waybill.delivery.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Bulk rows by PostgreSQL's {@code COPY}, in its text format. */
final class PostgresCopy {
    private static final int PIECE = 32 << 10;
    private static final byte[] HEX_DIGITS = "0123456789abcdef".getBytes(UTF_8);

    private final CopyIn copy;
    private final byte[] piece = new byte[PIECE];
    private int size;

    private PostgresCopy(CopyIn copy) {
        this.copy = copy;
    }

    /** @param target {@code t (a, b)} */
    static void load(Connection connection, String target, List<@Nullable Object[]> rows) throws SQLException {
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn("copy " + target + " from stdin");
        try {
            PostgresCopy out = new PostgresCopy(copy);
            for (Object[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    out.value(row[i]);
                    out.put(i + 1 < row.length ? '\t' : '\n');
                }
            }
            out.send();
            copy.endCopy();
        } finally {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        }
    }

    private void value(@Nullable Object value) throws SQLException {
        if (value == null) {
            escape('N');
        } else if (value instanceof byte[] bytes) {
            escape('\\');
            put('x');
            for (byte each : bytes) {
                put(HEX_DIGITS[(each >> 4) & 0xF]);
                put(HEX_DIGITS[each & 0xF]);
            }
        } else {
            for (byte each : String.valueOf(Sql.bindable(value)).getBytes(UTF_8)) {
                switch (each) {
                    case '\\' -> escape('\\');
                    case '\t' -> escape('t');
                    case '\n' -> escape('n');
                    case '\r' -> escape('r');
                    default -> put(each);
                }
            }
        }
    }

    private void escape(char letter) throws SQLException {
        put('\\');
        put(letter);
    }

    private void put(int octet) throws SQLException {
        if (size == PIECE) {
            send();
        }
        piece[size++] = (byte) octet;
    }

    /** In pieces, so that the server stores one while the next is made. A piece may end anywhere. */
    private void send() throws SQLException {
        copy.writeToCopy(piece, 0, size);
        size = 0;
    }
}
