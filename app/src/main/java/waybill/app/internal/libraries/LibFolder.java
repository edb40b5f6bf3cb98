package waybill.app.internal.libraries;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import waybill.app.bus.Failure;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Causes;

/** The jars in a home's {@code lib/}, which people also put there by hand, under any name. */
final class LibFolder {
    /** @param version empty if neither the jar nor its name says */
    record Jar(String name, String version) {}

    private static final Pattern CLASSIFIER = Pattern.compile("-((?:linux|osx|windows|natives?|data|tests)\\b.*)$");

    private final Path folder;

    /** By file name, what Maven noted in each jar. A shaded jar has several notes, and many jars have none. */
    private final Map<String, List<Coordinates>> notes = new TreeMap<>();

    LibFolder(Path folder) throws IOException {
        this.folder = folder;
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
                for (Path jar : jars) {
                    notes.put(String.valueOf(jar.getFileName()), Files.isDirectory(jar) ? List.of() : notesIn(jar));
                }
            }
        }
    }

    /** In any version. */
    Optional<Jar> find(Coordinates wanted) {
        return notes.keySet().stream()
                .flatMap(name -> match(name, wanted).stream())
                .findFirst();
    }

    /** All of them or none. The first comes last, so that a kill leaves no component without what it needs. */
    void add(Map<Coordinates, Path> jars) throws IOException {
        List<Coordinates> order = new ArrayList<>(jars.keySet());
        Collections.reverse(order);
        List<Path> written = new ArrayList<>();
        try {
            for (Coordinates jar : order) {
                Path source = requireNonNull(jars.get(jar));
                Path target = folder.resolve(jar.fileName());
                if (!folder.equals(target.getParent()) || Files.exists(target)) {
                    throw new Failure(
                            jar + " cannot be added as lib/" + jar.fileName() + ". If that file is there, rename it.");
                }
                // A bus refuses a home with a jar that cannot be read.
                notesIn(source);
                DurableFiles.write(target, Files.readAllBytes(source));
                written.add(target);
            }
        } catch (IOException | RuntimeException e) {
            for (Path file : written) {
                Files.delete(file);
            }
            throw e;
        }
    }

    private Optional<Jar> match(String name, Coordinates wanted) {
        String stem = name.substring(0, name.length() - ".jar".length());
        Matcher classifier = CLASSIFIER.matcher(stem);
        if (!name.equals(wanted.fileName())
                && !wanted.classifier().equals(classifier.find() ? classifier.group(1) : "")) {
            return Optional.empty();
        }
        List<Coordinates> noted = requireNonNull(notes.get(name));
        Matcher named = Pattern.compile(Pattern.quote(wanted.artifact()) + "(?:-(\\d+(?:\\..*)?))?")
                .matcher(stem);
        Optional<Coordinates> note = noted.stream()
                .filter(one -> one.artifact().equals(wanted.artifact()))
                .findFirst();
        if (note.isPresent() && (named.matches() || (noted.size() == 1 && !stem.matches(".*-\\d+\\..*")))) {
            return note.filter(one -> one.group().equals(wanted.group())).map(one -> new Jar(name, one.version()));
        }
        if (name.equals(wanted.fileName())) {
            return Optional.of(new Jar(name, wanted.version()));
        }
        return named.matches() ? Optional.of(new Jar(name, requireNonNullElse(named.group(1), ""))) : Optional.empty();
    }

    private static List<Coordinates> notesIn(Path jar) {
        List<Coordinates> found = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("META-INF/maven/.*/pom\\.properties")) {
                    Properties note = new Properties();
                    try (InputStream in = zip.getInputStream(entry)) {
                        note.load(in);
                    }
                    found.add(new Coordinates(
                            note.getProperty("groupId", ""),
                            note.getProperty("artifactId", ""),
                            note.getProperty("version", ""),
                            ""));
                }
            }
        } catch (IOException e) {
            throw new Failure(
                    jar + " cannot be read as a jar: " + Causes.describe(e) + " Remove it, and try again.", e);
        }
        return found;
    }
}
