package waybill.app.settings;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import waybill.delivery.internal.packed.UnpackLimits;
import waybill.formats.Durations;
import waybill.formats.Limits;
import waybill.formats.Sizes;

/**
 * One setting.
 *
 * @param fallback the default, as a user would write it; empty for none
 * @param parser throws {@link IllegalArgumentException} with what it expects
 */
public record Setting<T>(String key, String fallback, Function<String, T> parser, String description) {
    private static final List<Setting<?>> ALL = new ArrayList<>();

    public static final Setting<String> CONSOLE_HOST =
            text("console.host", "127.0.0.1", "the address that the console listens on");
    public static final Setting<Integer> CONSOLE_PORT =
            port("console.port", "8480", "the console's port; 0 takes any that is free");
    public static final Setting<URI> CONSOLE_URL = add(
            "console.url",
            "http://127.0.0.1:8480",
            Values::webAddress,
            "the console's address as its users know it, for links in mails: `{{console.url}}`");
    public static final Setting<Boolean> CONSOLE_TLS =
            add("console.tls", "false", Values::flag, "whether the console speaks HTTPS, with `tls.keystore`");
    public static final Setting<Long> CONSOLE_MAX_REQUEST =
            add("console.max-request", "256MB", Sizes::parse, "the largest upload or other console request");
    public static final Setting<Integer> RECEIVE_PORT = port(
            "receive.port",
            "",
            "a separate port for [partners' requests](receiving.md); without it, they use the console's");
    public static final Setting<String> RECEIVE_HOST =
            text("receive.host", "127.0.0.1", "the address that `receive.port` listens on");
    public static final Setting<Boolean> RECEIVE_TLS =
            add("receive.tls", "true", Values::flag, "whether `receive.port` speaks HTTPS, with `tls.keystore`");
    public static final Setting<Long> RECEIVE_MAX_REQUEST = add(
            "receive.max-request",
            "128MB",
            Sizes::parse,
            "the largest request to `/receive/`, both as sent and unpacked");
    public static final Setting<Integer> RECEIVE_MAX_WAITING = add(
            "receive.max-waiting",
            "100",
            Values.between(1, 1_000),
            "how many requests to `/receive/` may be open at once, up to 1000");
    public static final Setting<Duration> RECEIVE_TIMEOUT = add(
            "receive.timeout",
            "30s",
            Durations::parse,
            "how long a request may wait for its route. Its upload may take as long, plus a second for each 8 KB");
    public static final Setting<String> BROKER_HOST =
            text("broker.host", "127.0.0.1", "the address that the embedded broker listens on");
    public static final Setting<Integer> BROKER_PORT =
            port("broker.port", "61616", "the broker's port, for JMS and AMQP; 0 takes any that is free");
    public static final Setting<Boolean> BROKER_TLS =
            add("broker.tls", "false", Values::flag, "whether the embedded broker requires TLS, with `tls.keystore`");
    public static final Setting<Boolean> BROKER_MQTT =
            add("broker.mqtt", "false", Values::flag, "whether the embedded broker also speaks MQTT, on `broker.port`");
    public static final Setting<String> BROKER_URL = add(
            "broker.url",
            "",
            Values.matching("\\(?tcp://.+", "an Artemis address such as tcp://host:61616"),
            "[an outside Artemis](broker.md#an-outside-broker) to use instead of the embedded one");
    public static final Setting<String> BROKER_USER = text("broker.user", "", "the user for `broker.url`");
    public static final Setting<String> BROKER_PASSWORD = text("broker.password", "", "the password for `broker.url`");
    public static final Setting<String> DATABASE_URL = add(
            "database.url",
            "",
            Values.matching(
                    "jdbc:(sqlite:(?!.*:memory:)|postgresql:).+",
                    "like jdbc:postgresql://host/name or jdbc:sqlite:/var/lib/waybill.db"),
            "[PostgreSQL](databases.md#postgresql) or a SQLite file; without it, SQLite in `data/waybill.db`");
    public static final Setting<String> DATABASE_USER =
            text("database.user", "", "the user for `database.url`; SQLite needs none");
    public static final Setting<String> DATABASE_PASSWORD =
            text("database.password", "", "the password for `database.url`");
    public static final Setting<String> ADMIN_PASSWORD = text(
            "admin.password",
            "",
            "the password of the user `admin`; without it, one is generated into `data/admin.password`");
    public static final Setting<String> LDAP_URL = add(
            "ldap.url",
            "",
            Values.matching(
                    "ldaps?://([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?/?", "an address such as ldaps://host:636"),
            "an [LDAP directory](console.md#logins-from-ldap) for logins to the console");
    public static final Setting<String> LDAP_USER_DN = add(
            "ldap.user-dn",
            "",
            Values.matching(".*\\{0}.*", "a DN with {0} for the name"),
            "a user's DN, with `{0}` for the name; or set `ldap.search-base`");
    public static final Setting<String> LDAP_SEARCH_BASE =
            text("ldap.search-base", "", "the DN under which users are searched for");
    public static final Setting<String> LDAP_SEARCH_FILTER = add(
            "ldap.search-filter",
            "(uid={0})",
            Values.matching("\\(.*\\{0}.*\\)", "a filter in brackets with {0} for the name"),
            "the filter that finds a user, with `{0}` for the name");
    public static final Setting<String> LDAP_USER =
            text("ldap.user", "", "the DN that the bus uses to search for users and groups");
    public static final Setting<String> LDAP_PASSWORD = text("ldap.password", "", "its password");
    public static final Setting<String> LDAP_ADMINS =
            text("ldap.group.admin", "", "the DNs of the admins' groups, separated by semicolons");
    public static final Setting<String> LDAP_APPROVERS = text("ldap.group.approver", "", "the same for approvers");
    public static final Setting<String> LDAP_OPERATORS = text("ldap.group.operator", "", "the same for operators");
    public static final Setting<String> LDAP_VIEWERS = text("ldap.group.viewer", "", "the same for viewers");
    public static final Setting<String> LDAP_GROUP_FILTER = add(
            "ldap.group-filter",
            "(member={0})",
            Values.matching(
                    "\\(.*\\{[01]}.*\\)", "a filter in brackets with {0} for the user's DN or {1} for the name"),
            "the filter that a user's groups match, with `{0}` for the user's DN and `{1}` for the name");
    public static final Setting<String> LDAP_TRUSTSTORE = text(
            "ldap.truststore", "", "a PEM file of certificates to trust instead of Java's own; relative to the home");
    public static final Setting<Duration> LDAP_TIMEOUT =
            add("ldap.timeout", "5s", Durations::parse, "how long the directory may take to connect, and to answer");
    public static final Setting<Duration> LDAP_SESSION =
            add("ldap.session", "8h", Durations::parse, "how long a browser's login from the directory lasts");
    public static final Setting<String> TLS_KEYSTORE =
            text("tls.keystore", "", "a PKCS #12 file with the server's key and certificate; relative to the home");
    public static final Setting<String> TLS_PASSWORD = text("tls.password", "", "its password");
    public static final Setting<Duration> INBOX_SETTLE = add(
            "inbox.settle",
            "2s",
            Durations::parse,
            "how long a file must stay unchanged before it is taken; `0s` for senders that rename into place");
    public static final Setting<String> NODE_NAME =
            text("node.name", "", "the name of this [node](nodes.md); without it, its host and a number");
    public static final Setting<Duration> NODE_TAKEOVER = add(
            "node.takeover",
            "15s",
            Values::takeover,
            "how long a node may be silent before the others take over its work; at least `3s`");
    public static final Setting<Duration> DRAIN_PATIENCE = add(
            "drain.patience",
            "60s",
            Durations::parse,
            "how long `run --drain` waits for an outage to end before it fails");
    public static final Setting<Duration> RETENTION = add(
            "retention.period",
            "",
            Durations::parse,
            "how long the record of a finished message is kept; without it, for ever");
    public static final Setting<Boolean> RETENTION_OF_ARCHIVE = add(
            "retention.archive", "false", Values::flag, "whether a message's archived file is deleted with its record");
    public static final Setting<Integer> REJECTED_ROWS = count(
            "limit.rejected-rows",
            Limits.DEFAULT.rejectedRows(),
            0,
            "how many bad rows a table file may have; with more, the whole file is parked");
    public static final Setting<Long> MESSAGE_SIZE =
            add("limit.message-size", "4GB", Sizes::parse, "the largest file or queue message");
    public static final Setting<Long> DOCUMENT_SIZE = add(
            "limit.document-size",
            "16MB",
            Values::documentSize,
            "the largest document that is read into memory; batches and table files stream, and may be larger");
    static final Setting<Long> UNPACKED_SIZE = add(
            "limit.unpacked-size",
            "2GB",
            Sizes::parse,
            "the most that one [archive](folders.md#archives) may unpack to");
    static final Setting<Integer> ARCHIVE_ENTRIES =
            count("limit.archive-entries", UnpackLimits.DEFAULT.entries(), 1, "the most files in one archive");
    public static final Setting<Integer> XML_DEPTH =
            count("limit.xml-depth", Limits.DEFAULT.xmlDepth(), 1, "how deep XML elements may nest");
    public static final Setting<Integer> XML_ENTITIES = count(
            "limit.xml-entities",
            Limits.DEFAULT.xmlEntities(),
            1,
            "how many times a document's own entities may expand");
    public static final Setting<Integer> LINE_LENGTH = count(
            "limit.line-length",
            Limits.DEFAULT.lineLength(),
            1,
            "the most characters in one row of a table file, or in one CAMT entry or OFX value");
    public static final Setting<Integer> COLUMNS =
            count("limit.columns", Limits.DEFAULT.columns(), 1, "the most cells in one row of a table file");
    public static final Setting<Integer> CRASHES =
            count("limit.crashes", 3, 1, "how many times a message may crash the process before it is parked");
    public static final Setting<URI> ALERTS_WEBHOOK = add(
            "alerts.webhook",
            "",
            Values::webAddress,
            "a URL to post to when messages are parked or an outage begins or ends");
    public static final Setting<Duration> ALERTS_INTERVAL =
            add("alerts.interval", "5m", Durations::parse, "the least time between two alerts");
    public static final Setting<Boolean> JMX =
            add("jmx.enabled", "true", Values::flag, "whether Camel registers its JMX beans");
    public static final Setting<String> LOG_FORMAT = add(
            "log.format",
            "text",
            Values.matching("text|json", "text or json"),
            "`text`, or `json` with one object on each line");
    public static final Setting<String> LOG_LEVEL = add(
            "log.level",
            "info",
            Values.matching("(?i)error|warn|info|debug", "error, warn, info or debug"),
            "`error`, `warn`, `info` or `debug`, which logs every message");

    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** {@code console.port} is {@code WAYBILL_CONSOLE_PORT}. */
    public String variable() {
        return variableOf(key);
    }

    static String variableOf(String key) {
        return "WAYBILL_" + key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }

    private static Setting<String> text(String key, String fallback, String description) {
        return add(key, fallback, Function.identity(), description);
    }

    private static Setting<Integer> port(String key, String fallback, String description) {
        return add(key, fallback, Values.between(0, 65_535), description);
    }

    private static Setting<Integer> count(String key, int fallback, int least, String description) {
        return add(key, Integer.toString(fallback), Values.between(least, 1_000_000_000), description);
    }

    private static <T> Setting<T> add(String key, String fallback, Function<String, T> parser, String description) {
        Setting<T> setting = new Setting<>(key, fallback, parser, description);
        ALL.add(setting);
        return setting;
    }
}
