package waybill.app.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.settings.Mirror;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.RepositoryPolicy;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.crypto.DefaultSettingsDecrypter;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.RepositorySystemSession.SessionBuilder;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.repository.Proxy;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.eclipse.aether.util.repository.DefaultAuthenticationSelector;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.DefaultProxySelector;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;
import waybill.app.internal.libraries.Repositories;
import waybill.connectors.Secrets;
import waybill.formats.ConfigException;

/** The user's and the machine's {@code settings.xml}, in Maven Resolver's terms. */
final class MavenSettings {
    private static final Path USER_FOLDER = Path.of(System.getProperty("user.home"), ".m2");

    private final Settings settings;
    private final boolean offline;
    private final List<String> secrets = new ArrayList<>();

    MavenSettings(Repositories.Choices choices) throws IOException {
        Path global = choices.globalSettings() == null ? installedSettings() : choices.globalSettings();
        Path user = choices.settings() == null ? USER_FOLDER.resolve("settings.xml") : choices.settings();
        try {
            settings = new DefaultSettingsBuilderFactory()
                    .newInstance()
                    .build(new DefaultSettingsBuildingRequest()
                            .setSystemProperties(System.getProperties())
                            .setGlobalSettingsFile(global == null ? null : global.toFile())
                            .setUserSettingsFile(user.toFile()))
                    .getEffectiveSettings();
        } catch (SettingsBuildingException e) {
            SettingsProblem problem = e.getProblems().stream()
                    .filter(one -> one.getSeverity() != SettingsProblem.Severity.WARNING)
                    .findFirst()
                    .orElseThrow();
            // The parser's own words quote the file, passwords and all.
            throw new ConfigException(
                    problem.getLineNumber() > 0
                            ? problem.getSource() + ":" + problem.getLineNumber()
                                    + ": this is not a valid settings.xml. Correct that line."
                            : problem.getSource() + ": " + Secrets.mask(problem.getMessage()));
        }
        SettingsDecryptionResult plain = new DefaultSettingsDecrypter(new DefaultSecDispatcher(
                        new DefaultPlexusCipher(),
                        Map.of(),
                        USER_FOLDER.resolve("settings-security.xml").toString()))
                .decrypt(new DefaultSettingsDecryptionRequest(settings));
        settings.setServers(plain.getServers());
        settings.setProxies(plain.getProxies());
        offline = choices.offline() || settings.isOffline();
    }

    void configure(SessionBuilder session) {
        DefaultMirrorSelector mirrors = new DefaultMirrorSelector();
        for (Mirror mirror : settings.getMirrors()) {
            mirrors.add(
                    mirror.getId(),
                    mirror.getUrl(),
                    mirror.getLayout(),
                    false,
                    mirror.isBlocked(),
                    mirror.getMirrorOf(),
                    mirror.getMirrorOfLayouts());
        }
        DefaultProxySelector proxies = new DefaultProxySelector();
        settings.getProxies().stream()
                .filter(proxy -> proxy.isActive())
                .forEach(proxy -> proxies.add(
                        new Proxy(
                                proxy.getProtocol(),
                                proxy.getHost(),
                                proxy.getPort(),
                                login(proxy.getUsername(), proxy.getPassword())),
                        proxy.getNonProxyHosts()));
        DefaultAuthenticationSelector logins = new DefaultAuthenticationSelector();
        for (Server server : settings.getServers()) {
            logins.add(server.getId(), login(server.getUsername(), server.getPassword()));
            session.setConfigProperty(ConfigurationProperties.HTTP_HEADERS + "." + server.getId(), headersOf(server));
        }
        String local = System.getProperty("maven.repo.local", settings.getLocalRepository());
        session.setMirrorSelector(mirrors)
                .setProxySelector(proxies)
                .setAuthenticationSelector(logins)
                .setOffline(offline)
                .withLocalRepositoryBaseDirectories(
                        local == null || local.isEmpty() ? USER_FOLDER.resolve("repository") : Path.of(local));
    }

    /** Before mirrors are applied. As in Maven, a later profile comes first, and one may redefine {@code central}. */
    List<RemoteRepository> repositories() {
        List<Profile> profiles = new ArrayList<>(ActiveProfiles.of(settings));
        Collections.reverse(profiles);
        Map<String, RemoteRepository> byId = new LinkedHashMap<>();
        profiles.stream()
                .flatMap(profile -> profile.getRepositories().stream())
                .forEach(named -> byId.putIfAbsent(
                        named.getId(),
                        remote(named.getId(), named.getUrl(), isOn(named.getReleases()), isOn(named.getSnapshots()))));
        byId.putIfAbsent("central", remote("central", "https://repo.maven.apache.org/maven2", true, false));
        return List.copyOf(byId.values());
    }

    String withoutSecrets(String text) {
        String masked = Secrets.mask(text).replaceAll("//[^/\\s]+@", "//***@");
        for (String secret : secrets) {
            masked = secret.isEmpty() ? masked : masked.replace(secret, "***");
        }
        return masked;
    }

    private @Nullable Authentication login(@Nullable String user, @Nullable String password) {
        if (password != null) {
            secrets.add(password);
        }
        return new AuthenticationBuilder()
                .addUsername(user)
                .addPassword(password)
                .build();
    }

    /** Some registries take a token only in a header. */
    private Map<String, String> headersOf(Server server) {
        Map<String, String> headers = new HashMap<>();
        if (server.getConfiguration() instanceof Xpp3Dom configuration
                && configuration.getChild("httpHeaders") != null) {
            for (Xpp3Dom header : configuration.getChild("httpHeaders").getChildren()) {
                if (header.getChild("name") != null && header.getChild("value") != null) {
                    headers.put(
                            header.getChild("name").getValue(),
                            Objects.toString(header.getChild("value").getValue(), ""));
                }
            }
        }
        secrets.addAll(headers.values());
        return headers;
    }

    private static boolean isOn(@Nullable RepositoryPolicy policy) {
        return policy == null || policy.isEnabled();
    }

    private static RemoteRepository remote(String id, String url, boolean releases, boolean snapshots) {
        return new RemoteRepository.Builder(id, "default", url)
                .setReleasePolicy(new org.eclipse.aether.repository.RepositoryPolicy(releases, null, null))
                .setSnapshotPolicy(new org.eclipse.aether.repository.RepositoryPolicy(snapshots, null, null))
                .build();
    }

    /** Of the Maven on this machine, if it has one. */
    private static @Nullable Path installedSettings() throws IOException {
        Stream<Path> homes = Stream.of("MAVEN_HOME", "M2_HOME")
                .map(System::getenv)
                .filter(Objects::nonNull)
                .map(home -> Path.of(home, "bin"));
        Stream<Path> onPath = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(File::new)
                .filter(File::isDirectory)
                .map(File::toPath);
        Path mvn = Stream.concat(homes, onPath)
                .map(bin -> bin.resolve("mvn"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
        return mvn == null
                ? null
                : mvn.toRealPath().resolveSibling("../conf/settings.xml").normalize();
    }
}
