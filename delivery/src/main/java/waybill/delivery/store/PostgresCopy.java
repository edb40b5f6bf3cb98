package waybill.delivery.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Bulk rows by PostgreSQL's {@code COPY}, in its text format. */
final class PostgresCopy {
    private static final int PIECE = 32 << 10;

    private PostgresCopy() {}

    /** @param target {@code t (a, b)} */
    static void load(Connection connection, String target, List<@Nullable Object[]> rows) throws SQLException {
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn("copy " + target + " from stdin");
        try {
            StringBuilder text = new StringBuilder();
            for (Object[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    append(text, row[i]);
                    text.append(i + 1 < row.length ? '\t' : '\n');
                }
                // In pieces, so that the server stores one while the next is made.
                if (text.length() >= PIECE) {
                    send(text, copy);
                }
            }
            send(text, copy);
            copy.endCopy();
        } finally {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        }
    }

    private static void send(StringBuilder text, CopyIn copy) throws SQLException {
        byte[] bytes = text.toString().getBytes(UTF_8);
        copy.writeToCopy(bytes, 0, bytes.length);
        text.setLength(0);
    }

    private static void append(StringBuilder text, @Nullable Object value) {
        if (value == null) {
            text.append("\\N");
        } else if (value instanceof byte[] bytes) {
            text.append("\\\\x").append(HexFormat.of().formatHex(bytes));
        } else if (value instanceof Long whole) {
            text.append(whole.longValue());
        } else {
            text.append(escaped(value instanceof String ready ? ready : String.valueOf(Sql.bindable(value))));
        }
    }

    private static String escaped(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\\' || text.charAt(i) < ' ') {
                return text.replace("\\", "\\\\")
                        .replace("\t", "\\t")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r");
            }
        }
        return text;
    }
}
