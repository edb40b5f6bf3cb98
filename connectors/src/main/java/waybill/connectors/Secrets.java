package waybill.connectors;

import java.util.regex.Pattern;

/** Keeps passwords out of what is shown and logged. */
public final class Secrets {
    private static final Pattern IN_OPTION = Pattern.compile(
            "(?i)((?:password|passphrase|passwd|pwd|secret|token|api_?key|access_?key|private_?key)\\w{0,20}=)(?:RAW\\([^)]*\\)|RAW\\{[^}]*}|[^&;\\s\"']+)");
    private static final Pattern IN_AUTHORITY = Pattern.compile("(//[^/:@\\s]{1,200}:)[^/\\s]{1,500}@");

    private Secrets() {}

    /** Masks the passwords of any addresses in a text. */
    public static String mask(String text) {
        return IN_AUTHORITY.matcher(IN_OPTION.matcher(text).replaceAll("$1***")).replaceAll("$1***@");
    }
}
