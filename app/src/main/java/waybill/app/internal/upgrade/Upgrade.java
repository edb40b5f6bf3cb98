package waybill.app.internal.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.app.bus.Failure;
import waybill.app.bus.Site;
import waybill.app.internal.upgrade.Difference.Action;
import waybill.delivery.store.Database;
import waybill.routes.ConfigFiles;

/** What a distribution ships differently from a home's {@code config/}, and how much of it the home can take. */
public final class Upgrade {
    private final Path config;
    private final Path diffs;
    private final Map<String, byte[]> shipped;
    private final Map<String, byte[]> home;
    private final ShippedList everShipped;
    private final ShippedList given;
    private final Map<String, Difference> differences = new TreeMap<>();

    private Upgrade(Path shippedConfig, Site site) throws IOException {
        config = site.home().config();
        diffs = site.home().data().resolve("upgrade");
        shipped = filesIn(shippedConfig);
        home = filesIn(config);
        everShipped = ShippedList.of(shippedConfig);
        given = ShippedList.of(config);
    }

    /**
     * Compares and tries, and changes nothing.
     *
     * @param database null if the home has none yet
     */
    public static Upgrade plan(Path shippedConfig, Site site, @Nullable Database database) throws IOException {
        Upgrade upgrade = new Upgrade(shippedConfig, site);
        upgrade.shipped.forEach(upgrade::compare);
        upgrade.holdBackWhatFails(new UpgradeTrial(site, database, upgrade.home));
        return upgrade;
    }

    /** By name from the folder. The settings are the user's alone, and hidden files are no configuration. */
    public static Map<String, byte[]> filesIn(Path config) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(config, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String name = config.relativize(file).toString().replace(File.separatorChar, '/');
                if (!name.equals("waybill.properties") && !name.matches("(.*/)?\\..*")) {
                    files.put(name, Files.readAllBytes(file));
                }
            }
        }
        return files;
    }

    static boolean isMigration(String name) {
        return name.startsWith("migrations/");
    }

    public List<Difference> differences() {
        return List.copyOf(differences.values());
    }

    /** Where {@link #apply} leaves the diffs. */
    public Path diffs() {
        return diffs;
    }

    /** Each file is written whole and the list last, so an upgrade that is cut off is finished by the next. */
    public void apply() throws IOException {
        Path lockFile =
                Files.createDirectories(requireNonNull(diffs.getParent())).resolve("upgrade.lock");
        try (FileChannel lock = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null || !isHomeAsTried()) {
                throw new Failure("config/ is being changed by someone else, so nothing was taken over. Try again.");
            }
            Map<String, Optional<byte[]>> files = new LinkedHashMap<>();
            taken().forEach(name -> files.put(name, Optional.of(requireNonNull(shipped.get(name)))));
            List<String> heldBack = new ArrayList<>();
            Map<String, Optional<byte[]>> diffFiles = new HashMap<>();
            for (Difference difference : differences.values()) {
                if (difference.action() == Action.HOLD) {
                    heldBack.add(difference.file());
                }
                if (!difference.isTaken() && !difference.diff().isEmpty()) {
                    diffFiles.put(
                            difference.file() + ".diff",
                            Optional.of(difference.diff().getBytes(UTF_8)));
                }
            }
            files.put(ShippedList.FILE, Optional.of(given.extendedBy(everShipped, heldBack)));
            ConfigFiles.delete(diffs);
            ConfigFiles.write(diffs, diffFiles);
            ConfigFiles.write(config, files);
        }
    }

    private boolean isHomeAsTried() throws IOException {
        Map<String, byte[]> now = filesIn(config);
        return now.keySet().equals(home.keySet())
                && now.keySet().stream().allMatch(name -> Arrays.equals(now.get(name), home.get(name)));
    }

    private void compare(String name, byte[] content) {
        byte[] own = home.get(name);
        Path file = config.resolve(name);
        if (own != null && ShippedList.lineFor(name, own).equals(ShippedList.lineFor(name, content))) {
            return;
        }
        if (own != null && isMigration(name)) {
            differences.put(name, new Difference(name, Action.KEEP, "a migration never changes", ""));
        } else if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            if (given.versionsOf(name) > 0) {
                differences.put(name, new Difference(name, Action.KEEP, "you deleted it", ""));
            } else {
                note(name, Action.ADD, "new in this version");
            }
        } else if (own == null || Files.isSymbolicLink(file)) {
            note(name, Action.KEEP, "it is a link or a folder of yours");
        } else if (everShipped.has(name, own)) {
            note(name, Action.REPLACE, "you never edited it");
        } else if (given.has(name, content)) {
            note(name, Action.KEEP, "you edited it");
        } else {
            note(name, Action.KEEP, "you have your own, and the shipped one has changed");
        }
    }

    private void note(String name, Action action, String reason) {
        String own = new String(home.getOrDefault(name, new byte[0]), UTF_8);
        String diff = UnifiedDiff.of("config/" + name, own, new String(requireNonNull(shipped.get(name)), UTF_8));
        differences.put(name, new Difference(name, action, reason, diff));
    }

    /** In the order in which a running bus may see them: a file comes after those that it can need. */
    private List<String> taken() {
        return differences.values().stream()
                .filter(Difference::isTaken)
                .map(Difference::file)
                .sorted(Comparator.comparing((String name) -> name.startsWith("tests/"))
                        .thenComparing(name -> name.startsWith("routes/"))
                        .thenComparing(name -> !isMigration(name)))
                .toList();
    }

    /** Changes often need each other, so it tries them all, then the replacements together, and then one by one. */
    private void holdBackWhatFails(UpgradeTrial trial) throws IOException {
        List<String> open = new ArrayList<>(taken());
        Map<String, byte[]> accepted = new HashMap<>();
        Map<String, String> faults = new HashMap<>();
        int before;
        do {
            before = open.size();
            List<List<String>> attempts = new ArrayList<>();
            attempts.add(List.copyOf(open));
            attempts.add(open.stream().filter(home::containsKey).toList());
            open.forEach(name -> attempts.add(List.of(name)));
            for (List<String> names : attempts.stream().distinct().toList()) {
                Map<String, byte[]> files = new HashMap<>(accepted);
                names.forEach(name -> files.put(name, requireNonNull(shipped.get(name))));
                if (files.size() > accepted.size()) {
                    trial.faultWith(files)
                            .ifPresentOrElse(fault -> names.forEach(name -> faults.put(name, fault)), () -> {
                                accepted.putAll(files);
                                open.removeAll(names);
                            });
                }
            }
        } while (open.size() < before);
        open.forEach(name -> note(name, Action.HOLD, requireNonNull(faults.get(name))));
    }
}
