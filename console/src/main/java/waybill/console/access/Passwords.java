package waybill.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;

/** Hashes passwords, and makes secrets. */
public final class Passwords {
    /** OWASP's figure for PBKDF2 with HMAC-SHA256. Each hash holds its own count, so this can rise. */
    private static final int ITERATIONS = 600_000;

    private static final int MOST_REMEMBERED = 1_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** A script sends its password with every request, and must not pay for the slow hash each time. */
    private final Set<String> verified = ConcurrentHashMap.newKeySet();

    private final String pepper = newSecret();

    /** A client that starts with many requests at once pays for one hash, while the others wait for it. */
    private final List<Object> turns = Stream.generate(Object::new).limit(16).toList();

    /** 128 random bits, in hex. */
    public static String newSecret() {
        byte[] secret = new byte[16];
        RANDOM.nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }

    public static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    /** For secrets that are random, and so need no slow hash. */
    static String digest(String secret) {
        return Body.of(secret).checksum();
    }

    static String hash(String password) {
        return hash(password, ITERATIONS, newSecret());
    }

    /** Takes as long without a hash as with one, so that the time does not tell which names exist. */
    boolean matches(String password, @Nullable String stored) {
        String memo = digest(pepper + stored + "\n" + password);
        if (verified.contains(memo)) {
            return true;
        }
        synchronized (turns.get(Math.floorMod(memo.hashCode(), turns.size()))) {
            return verified.contains(memo) || verify(password, stored, memo);
        }
    }

    private boolean verify(String password, @Nullable String stored, String memo) {
        List<String> parts = List.of(requireNonNullElse(stored, "pbkdf2-sha256:" + ITERATIONS + ":00:")
                .split(":", -1));
        boolean matches =
                same(hash(password, Integer.parseInt(parts.get(1)), parts.get(2)), requireNonNullElse(stored, ""));
        if (matches) {
            if (verified.size() >= MOST_REMEMBERED) {
                verified.clear();
            }
            verified.add(memo);
        }
        return matches;
    }

    private static String hash(String password, int iterations, String salt) {
        try {
            PBEKeySpec spec =
                    new PBEKeySpec(password.toCharArray(), HexFormat.of().parseHex(salt), iterations, 256);
            byte[] key = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(spec)
                    .getEncoded();
            return "pbkdf2-sha256:" + iterations + ":" + salt + ":"
                    + HexFormat.of().formatHex(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has PBKDF2", e);
        }
    }
}
