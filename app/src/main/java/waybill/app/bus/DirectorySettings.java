package waybill.app.bus;

import java.time.Clock;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.TrustedCertificates;
import waybill.console.access.DirectoryLogins;
import waybill.console.access.DirectoryServer;
import waybill.console.access.Role;
import waybill.formats.ConfigException;

/** Checks the {@code ldap.*} settings as a whole. */
final class DirectorySettings {
    private static final Logger LOG = LoggerFactory.getLogger(DirectorySettings.class);

    private DirectorySettings() {}

    /** Empty without {@code ldap.url}. Nothing connects until someone logs in. */
    static Optional<DirectoryLogins> read(Site site, Clock clock) {
        Settings settings = site.settings();
        return settings.find(Setting.LDAP_URL)
                .map(url -> new DirectoryLogins(
                        server(site, url), people(settings), settings.get(Setting.LDAP_SESSION), clock));
    }

    private static DirectoryServer server(Site site, String url) {
        Settings settings = site.settings();
        Optional<String> user = settings.find(Setting.LDAP_USER);
        Optional<String> password = settings.find(Setting.LDAP_PASSWORD);
        Optional<String> truststore = settings.find(Setting.LDAP_TRUSTSTORE);
        if (user.isPresent() != password.isPresent()) {
            throw new ConfigException("ldap.user and ldap.password go together. Set both, or neither.");
        }
        if (url.startsWith("ldap:") && truststore.isPresent()) {
            throw new ConfigException("ldap.truststore is set, but ldap.url is not encrypted. Use ldaps://.");
        }
        if (url.startsWith("ldap:") && !url.matches("ldap://(localhost|127[\\d.]+|\\[::1])(:\\d+)?/?")) {
            LOG.warn("Passwords travel to {} unencrypted. Use ldaps:// in ldap.url.", url);
        }
        return new DirectoryServer(
                url,
                settings.get(Setting.LDAP_TIMEOUT),
                truststore
                        .map(file -> TrustedCertificates.sockets(
                                site.home().root().resolve(file), Setting.LDAP_TRUSTSTORE.key()))
                        .orElse(null),
                user.orElse(null),
                password.orElse(""));
    }

    private static DirectoryLogins.People people(Settings settings) {
        Optional<String> pattern = settings.find(Setting.LDAP_USER_DN);
        Optional<String> base = settings.find(Setting.LDAP_SEARCH_BASE);
        if (pattern.isPresent() == base.isPresent()) {
            throw new ConfigException(
                    "ldap.url needs one way to find users. Set either ldap.user-dn or ldap.search-base.");
        }
        pattern.ifPresent(text -> dn(Setting.LDAP_USER_DN, text.replace("{0}", "name")));
        Map<Role, List<LdapName>> groups = new LinkedHashMap<>();
        groups.put(Role.ADMIN, groups(settings, Setting.LDAP_ADMINS));
        groups.put(Role.APPROVER, groups(settings, Setting.LDAP_APPROVERS));
        groups.put(Role.OPERATOR, groups(settings, Setting.LDAP_OPERATORS));
        groups.put(Role.VIEWER, groups(settings, Setting.LDAP_VIEWERS));
        if (groups.values().stream().allMatch(List::isEmpty)) {
            throw new ConfigException(
                    "Nobody could log in from ldap.url. Give a group a role, such as with ldap.group.viewer.");
        }
        return new DirectoryLogins.People(
                pattern.orElse(null),
                dn(Setting.LDAP_SEARCH_BASE, base.orElse("")),
                settings.get(Setting.LDAP_SEARCH_FILTER),
                groups,
                settings.get(Setting.LDAP_GROUP_FILTER));
    }

    private static List<LdapName> groups(Settings settings, Setting<String> setting) {
        return Arrays.stream(settings.find(setting).orElse("").split("(?<!\\\\);"))
                .filter(text -> !text.isBlank())
                .map(text -> dn(setting, text.strip()))
                .toList();
    }

    private static LdapName dn(Setting<String> setting, String text) {
        try {
            return new LdapName(text);
        } catch (InvalidNameException | IllegalArgumentException e) {
            throw new ConfigException(setting.key() + " must be a whole DN, such as cn=staff,dc=example,dc=com.", e);
        }
    }
}
