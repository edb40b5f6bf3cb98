package waybill.delivery.internal.repeats;

/** Which rows a person has asked a retry to load. */
public enum RowChoice {
    /** Nobody has asked: repeats are skipped on evidence, and in doubt the message is parked. */
    BY_EVIDENCE,
    /** What may be a repeat is one. */
    NEW_ROWS,
    ALL_ROWS
}
