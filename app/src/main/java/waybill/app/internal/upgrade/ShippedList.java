package waybill.app.internal.upgrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import waybill.formats.ConfigException;

/**
 * The checksums of shipped files, in {@code config/.shipped}. The distribution's list has every version of every file
 * that Waybill has shipped. A new home gets a copy with the rest of {@code config/}, so a home's list says what it has
 * been given, which tells a file that its user deleted from one that is new.
 *
 * <p>Release 0e039e7 had no such file. What it shipped is a resource, and counts as part of every list.
 */
public final class ShippedList {
    public static final String FILE = ".shipped";

    private static final String HEADING =
            "# The shipped files that came after the first release, for \"waybill upgrade\". Keep it with this folder.\n";
    private static final int CHECKSUM_LENGTH = 64;

    private final Set<String> lines = new LinkedHashSet<>();
    private final List<String> inFile;

    private ShippedList(Path config) throws IOException {
        inFile = linesIn(config);
        try (InputStream released = requireNonNull(ShippedList.class.getResourceAsStream("0e039e7.sha256"))) {
            new String(released.readAllBytes(), UTF_8).lines().forEach(lines::add);
        }
        for (String line : inFile) {
            if (!line.matches("[0-9a-f]{" + CHECKSUM_LENGTH + "}  \\S.*")) {
                throw new ConfigException(config.resolve(FILE) + ": \"" + line
                        + "\" is not a checksum and a file's name. Restore the file, or remove that line.");
            }
            lines.add(line);
        }
    }

    public static ShippedList of(Path config) throws IOException {
        return new ShippedList(config);
    }

    /** Whether the distribution lists something that the home has not been given. It reads the two lists and no more. */
    public static boolean offersMore(Path shippedConfig, Path homeConfig) throws IOException {
        return !linesIn(homeConfig).containsAll(linesIn(shippedConfig));
    }

    /** The line that lists this version of a file. */
    public static String lineFor(String name, byte[] content) {
        // Git and editors change line ends, which is no edit. Latin-1 keeps every other byte as it is.
        byte[] plain = new String(content, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1);
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(plain)) + "  " + name;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean has(String name, byte[] content) {
        return lines.contains(lineFor(name, content));
    }

    public long versionsOf(String name) {
        return lines.stream().filter(line -> nameIn(line).equals(name)).count();
    }

    /** A home's file, once it has been given all that the distribution lists but the files that were held back. */
    byte[] extendedBy(ShippedList shipped, Collection<String> heldBack) {
        return Stream.concat(inFile.stream(), shipped.inFile.stream().filter(line -> !heldBack.contains(nameIn(line))))
                .distinct()
                .map(line -> line + "\n")
                .collect(joining("", HEADING, ""))
                .getBytes(UTF_8);
    }

    private static String nameIn(String line) {
        return line.substring(CHECKSUM_LENGTH + 2);
    }

    private static List<String> linesIn(Path config) throws IOException {
        Path file = config.resolve(FILE);
        return !Files.isRegularFile(file)
                ? List.of()
                : new String(Files.readAllBytes(file), UTF_8)
                        .lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .toList();
    }
}
