package waybill.delivery.internal;

import java.util.List;

/**
 * Which transactions of other nodes a writing one waits for, on PostgreSQL. Those that cannot touch each other's rows take
 * different locks, and so run side by side. Within one process there is one writer whatever the lock.
 */
public enum WriteLock {
    /** For a transaction that changes no message that is on record. Rows, sends and numbers then commit in the order of their ids. */
    NEW_MESSAGES("write"),
    /** For one that only counts off the sends that have arrived. */
    OPEN_WORK("open work"),
    /** For one that only takes or gives up claims. */
    CLAIMS("claims"),
    /** For all others. */
    RECORD("write", "open work");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    WriteLock(String... names) {
        this.names = List.of(names);
    }

    /** In the order in which they must be taken. */
    public List<String> names() {
        return names;
    }
}
