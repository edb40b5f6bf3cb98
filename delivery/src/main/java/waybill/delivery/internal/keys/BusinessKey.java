package waybill.delivery.internal.keys;

import java.util.regex.Pattern;

/**
 * What a message says that it is, and what it says about that.
 *
 * @param name the kind of thing, such as {@code order}. Keys of one name are shared by all routes
 * @param key which one, in words that can stand in a reason
 * @param onPurpose whether a person has asked to deliver it, whatever is on record
 */
public record BusinessKey(String name, String key, Role role, Facts facts, boolean onPurpose) {

    private static final int DIGEST_LENGTH = 40;
    private static final Pattern DIGEST = Pattern.compile("[0-9a-f]{" + DIGEST_LENGTH + "}");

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

    /** Whether a person might look for it: one with a digest in it is only for the bus. */
    public static boolean isReadable(String key) {
        return key.length() < DIGEST_LENGTH || !DIGEST.matcher(key).find();
    }

    public BusinessKey deliveredOnPurpose() {
        return new BusinessKey(name, key, role, facts, true);
    }
}
