package waybill.connectors;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Keeps passwords out of what is shown and logged. */
public final class Secrets {
    private static final Pattern IN_OPTION = Pattern.compile(
            "(?i)((?:password|passphrase|passwd|pwd|secret|token|api_?key|access_?key|private_?key|jaas\\.?config)\\w{0,20}=)(?!(?:RAW\\()?\\{\\{)(?:RAW\\([^)]*\\)|RAW\\{[^}]*}|[^&;\\s\"']+)");
    private static final Pattern IN_AUTHORITY = Pattern.compile("(//[^/:@\\s]{1,200}:)[^/\\s]{1,500}@");

    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i)password|passphrase|secret|token|authorization|api.?key");
    private static final Pattern IN_ELEMENT = Pattern.compile(
            "(?is)(<(?:[\\w.-]{1,50}:)?(?:SharedSecret|Password)(?:\\s[^>]{0,500})?(?<!/)>)(?:\\s*<!\\[CDATA\\[.{0,2000}?]]>)?[^<]*");
    private static final Pattern IN_YAML = Pattern.compile(
            "(?i)((?:password|passphrase|secret|token|api_?key|access_?key)\\w{0,20}[\"']?:[ \\t]+)(?![\"']?\\{\\{)(?:\"[^\"\\n]*\"|'[^'\\n]*'|[^\\s,}][^,}\\n]*)");

    /** The ten characters of ISA04, where ISA03 says that they are a password. */
    private static final Pattern IN_X12 =
            Pattern.compile("(ISA([^\\w\\s])\\d\\d\\2.{10}\\2(?!00)\\d\\d\\2).{10}(?=\\2)");

    /** The sixth element of UNB, with the standard's separators. */
    private static final Pattern IN_EDIFACT =
            Pattern.compile("(UNB\\+UNO(?:(?:\\?.|[^+'?]){1,100}+\\+){5})(?:\\?.|[^+:'?]){1,14}+");

    private Secrets() {}

    /** Masks the passwords of any addresses in a text. */
    public static String mask(String text) {
        return IN_AUTHORITY.matcher(IN_OPTION.matcher(text).replaceAll("$1***")).replaceAll("$1***@");
    }

    public static boolean isSecretName(String name) {
        return SECRET_NAME.matcher(name).find();
    }

    public static Map<String, String> maskHeaders(Map<String, String> headers) {
        Map<String, String> masked = new TreeMap<>(headers);
        masked.replaceAll((name, value) -> isSecretName(name) ? "***" : mask(value));
        return masked;
    }

    /** Masks what XML elements such as cXML's {@code SharedSecret} hold, and an interchange's password, in a document that may be broken. */
    public static String maskDocument(String text) {
        String xml = IN_ELEMENT.matcher(text).replaceAll("$1***");
        // An asterisk is X12's usual separator, and ISA has a fixed length.
        return IN_EDIFACT
                .matcher(IN_X12.matcher(xml).replaceAll("$1xxxxxxxxxx"))
                .replaceAll("$1***");
    }

    /** Masks a route's file. A reference to a setting is no secret, and stays. */
    public static String maskSource(String yaml) {
        return IN_YAML.matcher(mask(yaml)).replaceAll("$1***");
    }
}
