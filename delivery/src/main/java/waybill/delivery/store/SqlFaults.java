package waybill.delivery.store;

import java.sql.SQLException;
import java.util.Optional;
import org.postgresql.util.PSQLException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import waybill.delivery.work.Causes;

/** Tells a database that cannot work from one that refuses what it was given. */
public final class SqlFaults {
    private SqlFaults() {}

    /** True when the same statement with the same values would fail again: a constraint, a type, a missing column. */
    public static boolean isRefusal(SQLException failure) {
        if (failure instanceof PSQLException postgres && postgres.getServerErrorMessage() != null) {
            return PostgresFaults.isRefusal(postgres.getServerErrorMessage());
        }
        String state = failure.getSQLState();
        if (!(failure instanceof SQLiteException) && state != null) {
            if (String.valueOf(failure.getMessage()).contains("max_allowed_packet")) {
                return true;
            }
            // Without a number it is from a driver or from the bus: bad data, a constraint, a limit, an unfit use.
            return failure.getErrorCode() > 0
                    ? MariaDbFaults.isRefusal(state, failure.getErrorCode())
                    : state.matches("(21|22|23|44|54|0A|P0)...|42(?!501)...");
        }
        return switch (codeOf(failure)) {
            case SQLITE_ERROR, SQLITE_CONSTRAINT, SQLITE_MISMATCH, SQLITE_TOOBIG, SQLITE_RANGE -> true;
            default -> false;
        };
    }

    /** The database's own words, without the driver's preamble. */
    public static String words(SQLException failure) {
        if (failure.getErrorCode() == MariaDbEngine.OTHER_KEY && "21000".equals(failure.getSQLState())) {
            return "a row has the same value in a unique index as a row with another key.";
        }
        return Causes.sentence(String.valueOf(failure.getMessage())
                .replaceFirst("^\\(conn=-?\\d+\\) ", "")
                .replaceFirst("(?s)^\\[SQLITE_\\w+] [^(]*\\((.*)\\)$", "$1")
                .replaceFirst("^(ERROR|FATAL): ", "")
                .replaceFirst("(?s)\\R\\s*(Where|Position|Detail: Failing row).*", "")
                .replaceAll("\\R\\s*", ". "));
    }

    /** The cause in words, if a lock, a full disk or a server that is down is behind the failure, however a library has wrapped it. */
    public static Optional<String> passingCause(Throwable failure) {
        Optional<SQLException> server = Causes.find(failure, SQLException.class)
                .filter(found -> String.valueOf(found.getSQLState()).matches("(08|40|53|57)...|55P03"));
        return server.or(() -> Causes.find(failure, SQLiteException.class).filter(found -> switch (codeOf(found)) {
                    case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_FULL, SQLITE_IOERR -> true;
                    default -> false;
                }))
                .map(SqlFaults::describe);
    }

    static boolean isLock(SQLException failure) {
        return codeOf(failure) == SQLiteErrorCode.SQLITE_BUSY || "55P03".equals(failure.getSQLState());
    }

    static String describe(SQLException failure) {
        SQLException cause = failure.getCause() instanceof SQLException inner ? inner : failure;
        return switch (isLock(cause) ? SQLiteErrorCode.SQLITE_BUSY : codeOf(cause)) {
            case SQLITE_BUSY, SQLITE_LOCKED -> "The database is locked by another program.";
            case SQLITE_FULL -> "The disk that holds the database is full.";
            case SQLITE_IOERR -> "The database cannot be written or read; its disk may be full: " + words(cause);
            default -> "The database failed: " + words(cause);
        };
    }

    private static SQLiteErrorCode codeOf(SQLException failure) {
        return SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xff);
    }
}
