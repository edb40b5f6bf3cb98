package waybill.delivery.store;

import java.sql.SQLException;
import java.util.Optional;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import waybill.delivery.work.Causes;

/** Tells a database that cannot work from one that refuses what it was given. */
public final class SqlFaults {
    private SqlFaults() {}

    /** True when the same statement with the same values would fail again: a constraint, a type, a missing column. */
    public static boolean isRefusal(SQLException failure) {
        return switch (codeOf(failure)) {
            case SQLITE_ERROR, SQLITE_CONSTRAINT, SQLITE_MISMATCH, SQLITE_TOOBIG, SQLITE_RANGE -> true;
            default -> false;
        };
    }

    /** The database's own words, without the driver's preamble. */
    public static String words(SQLException failure) {
        return Causes.sentence(
                String.valueOf(failure.getMessage()).replaceFirst("(?s)^\\[SQLITE_\\w+] [^(]*\\((.*)\\)$", "$1"));
    }

    /** The cause in words, if a lock or a full disk is behind the failure, however a library has wrapped it. */
    public static Optional<String> passingCause(Throwable failure) {
        return Causes.find(failure, SQLiteException.class)
                .filter(found -> switch (codeOf(found)) {
                    case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_FULL, SQLITE_IOERR -> true;
                    default -> false;
                })
                .map(SqlFaults::describe);
    }

    static boolean isLock(SQLException failure) {
        return codeOf(failure) == SQLiteErrorCode.SQLITE_BUSY;
    }

    static String describe(SQLException failure) {
        SQLException cause = failure.getCause() instanceof SQLException inner ? inner : failure;
        return switch (codeOf(cause)) {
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
