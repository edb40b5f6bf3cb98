package waybill.delivery.internal.keys;

/**
 * What a message says that it is, and what it says about that.
 *
 * @param name the kind of thing, such as {@code order}. Keys of one name are shared by all routes
 * @param key which one, in words that can stand in a reason
 * @param onPurpose whether a person has asked to deliver it, whatever is on record
 */
public record BusinessKey(String name, String key, Role role, Facts facts, boolean onPurpose) {

    public enum Role {
        /** The thing itself. */
        NEW,
        /** The thing itself, said to have been sent before. */
        COPY,
        /** Something about the thing, of which there may be several. */
        CHANGE
    }

    /** For a thing that is known by its content too, so that other content under the key is another thing. */
    public static BusinessKey of(String name, String key, String digest) {
        return new BusinessKey(name, key + " " + digest, Role.NEW, Facts.NONE, false);
    }

    public BusinessKey deliveredOnPurpose() {
        return new BusinessKey(name, key, role, facts, true);
    }
}
