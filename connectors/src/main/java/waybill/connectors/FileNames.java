package waybill.connectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import waybill.delivery.internal.files.DurableFiles;

/** Names that came from senders, made fit for any file system. */
public final class FileNames {
    private FileNames() {}

    /** One path element: no separators or control characters, and cut in front of its extension if it is too long. */
    public static String safe(String name, int longestBytes) {
        StringBuilder safe = new StringBuilder(name.length());
        name.codePoints()
                .forEach(
                        c -> safe.appendCodePoint(c < ' ' || c == '\uFFFD' || "/\\:*?\"<>|".indexOf(c) >= 0 ? '_' : c));
        while (safe.length() * 3 > longestBytes && safe.toString().getBytes(UTF_8).length > longestBytes) {
            int dot = safe.lastIndexOf(".");
            int end = dot > 1 && safe.length() - dot <= 10 ? dot : safe.length();
            safe.delete(safe.offsetByCodePoints(end, -1), end);
        }
        return safe.toString();
    }

    public static void syncFolder(Path folder) throws IOException {
        DurableFiles.sync(folder);
    }
}
