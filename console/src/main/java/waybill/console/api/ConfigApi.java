package waybill.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.Body;
import waybill.delivery.audit.Audit;
import waybill.routes.ConfigFiles;
import waybill.routes.ConfigVersions;
import waybill.routes.Finding;
import waybill.routes.judging.Rehearsal;
import waybill.routes.judging.WhatIf;

/** Editing the configuration: see what a change would do, apply it, and go back. */
public final class ConfigApi {
    private static final Duration WHAT_IF_PERIOD = Duration.ofDays(7);
    private static final int WHAT_IF_MESSAGES = 20_000;

    /** @param versions those that have run, newest first */
    public record Configuration(String version, List<String> files, List<ConfigVersions.Version> versions) {}

    /** @param checksum of the text as it was read; an edit carries it back, and is refused if the file has changed since */
    public record File(
            @Nullable String path,
            @Nullable String text,
            @Nullable String checksum) {}

    /** @param whatIf of the last week's messages; null if there are errors */
    public record Judgement(List<Finding> findings, Map<String, String> guarantees, WhatIf.@Nullable Report whatIf) {}

    private final Services bus;
    private final Path config;
    private final ConfigVersions versions;

    public ConfigApi(Services bus) {
        this.bus = bus;
        this.config = bus.surroundings().home().config();
        this.versions = new ConfigVersions(bus.surroundings().home());
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /config",
                        Role.ADMIN,
                        "The configuration's files and versions",
                        Configuration.class,
                        call -> configuration()),
                Operation.of(
                                "GET /config/file",
                                Role.ADMIN,
                                "One file, as it is on disk",
                                File.class,
                                call -> read(call.query("path").orElse(null)))
                        .with("path", "Such as routes/orders.yaml"),
                Operation.of(
                                "POST /config/check",
                                Role.ADMIN,
                                "Check an edit and run its what-if, changing nothing",
                                Judgement.class,
                                this::judge)
                        .taking(File.class),
                Operation.of(
                                "PUT /config/file",
                                Role.ADMIN,
                                "Apply an edit; one that fails its check is refused",
                                Configuration.class,
                                this::apply)
                        .taking(File.class),
                Operation.of(
                        "POST /config/versions/{version}/restore",
                        Role.ADMIN,
                        "Go back to a version; migrations stay",
                        Configuration.class,
                        this::restore));
    }

    private Configuration configuration() throws IOException {
        return new Configuration(
                bus.routes().current().version(),
                ConfigFiles.names(config).stream().filter(ConfigApi::isEditable).toList(),
                versions.list());
    }

    /** A migration that has run cannot be changed or taken back. */
    private static boolean isEditable(String path) {
        return path.equals("application.properties")
                || path.matches(
                        "(?!tests/|migrations/)([\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]*/)+[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]*");
    }

    private static String pathOf(@Nullable String path) {
        if (path == null || !isEditable(path)) {
            throw Problem.badRequest("Give the path of a file in a folder of config/, such as routes/orders.yaml.");
        }
        return path;
    }

    private File read(@Nullable String path) throws IOException {
        Path file = config.resolve(pathOf(path));
        if (!Files.isRegularFile(file)) {
            throw Problem.notFound("There is no config/" + path + ".");
        }
        byte[] bytes = Files.readAllBytes(file);
        return new File(path, new String(bytes, UTF_8), Body.of(bytes).checksum());
    }

    private static Map<String, Optional<byte[]>> changeOf(File edit) {
        if (edit.text() == null) {
            throw Problem.badRequest("Give the file's text.");
        }
        return Map.of(pathOf(edit.path()), Optional.of(edit.text().getBytes(UTF_8)));
    }

    private synchronized Judgement judge(Call call) throws IOException {
        Map<String, Optional<byte[]>> change = changeOf(call.json(File.class));
        Path copy = Files.createTempDirectory(bus.surroundings().home().data(), "draft");
        try {
            ConfigFiles.copy(config, copy);
            ConfigFiles.write(copy, change);
            try (Rehearsal draft = rehearse(copy)) {
                return draft.hasErrors()
                        ? new Judgement(draft.findings(), Map.of(), null)
                        : new Judgement(draft.findings(), draft.guarantees(), whatIf(draft));
            }
        } finally {
            ConfigFiles.delete(copy);
        }
    }

    private WhatIf.Report whatIf(Rehearsal draft) throws IOException {
        try (Rehearsal running =
                rehearse(versions.find(bus.routes().current().version()).orElse(config))) {
            Audit.Period lastWeek =
                    new Audit.Period(bus.surroundings().clock().instant().minus(WHAT_IF_PERIOD), null);
            return new WhatIf(bus.database(), bus.bodies(), running.routes(), draft.routes())
                    .run(lastWeek, null, WHAT_IF_MESSAGES);
        }
    }

    private Rehearsal rehearse(Path folder) throws IOException {
        return new Rehearsal(folder, bus.database(), unused -> bus.surroundings(), false);
    }

    private synchronized Configuration apply(Call call) throws IOException {
        File edit = call.json(File.class);
        Map<String, Optional<byte[]>> change = changeOf(edit);
        String onDisk = Files.exists(config.resolve(pathOf(edit.path())))
                ? read(edit.path()).checksum()
                : null;
        if (!Objects.equals(onDisk, edit.checksum())) {
            throw new Problem(409, "Someone has changed config/" + edit.path() + " since you read it. Open it again.");
        }
        bus.reloader().change(bus.routes(), change);
        bus.changed(
                call,
                "edited",
                "config/" + edit.path() + ", as version "
                        + bus.routes().current().version());
        return configuration();
    }

    private synchronized Configuration restore(Call call) throws IOException {
        Path old = versions.find(call.path("version")).orElseThrow(() -> Problem.notFound("That version is not kept."));
        Map<String, Optional<byte[]>> change = new HashMap<>();
        ConfigFiles.names(config).stream()
                .filter(ConfigApi::isEditable)
                .forEach(name -> change.put(name, Optional.empty()));
        for (String name :
                ConfigFiles.names(old).stream().filter(ConfigApi::isEditable).toList()) {
            change.put(name, Optional.of(Files.readAllBytes(old.resolve(name))));
        }
        bus.reloader().change(bus.routes(), change);
        bus.changed(call, "restored", "version " + call.path("version"));
        return configuration();
    }
}
