package waybill.connectors.folder;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.Globs;

/** Which of the files in a folder a route takes. Letter case does not matter. */
public final class FolderRules {
    private static final List<String> UNFINISHED = List.of(".tmp", ".part", ".filepart", ".partial", ".crdownload");
    private static final List<String> HIDDEN_BY_WINDOWS = List.of("thumbs.db", "desktop.ini");

    private final List<String> globs;
    private final Pattern taken;
    private final @Nullable String doneSuffix;

    /**
     * @param globs such as {@code *.xml}; with none, every file is taken
     * @param doneSuffix if set, a file waits for an empty one whose name ends in this
     */
    public FolderRules(List<String> globs, @Nullable String doneSuffix) {
        this.globs = globs;
        this.taken = Globs.compile(globs.isEmpty() ? List.of("*") : globs);
        this.doneSuffix = doneSuffix;
    }

    /** Hidden files and those that are still being written. */
    public static boolean isLeftAlone(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        int dot = lower.lastIndexOf('.');
        return lower.startsWith(".")
                || lower.startsWith("~$")
                || HIDDEN_BY_WINDOWS.contains(lower)
                || (dot >= 0 && UNFINISHED.contains(lower.substring(dot)));
    }

    public boolean isDoneFile(String name) {
        return doneSuffix != null && name.endsWith(doneSuffix);
    }

    /** For {@code a.csv}: {@code a.csv.done} and {@code a.done}. Empty if the route uses no done files. */
    public List<String> doneFilesOf(String name) {
        if (doneSuffix == null) {
            return List.of();
        }
        int dot = name.lastIndexOf('.');
        return dot > 0 ? List.of(name + doneSuffix, name.substring(0, dot) + doneSuffix) : List.of(name + doneSuffix);
    }

    public boolean takes(String name) {
        return taken.matcher(name).matches();
    }

    /** Why a file of this name is parked, or null if the route takes it. */
    @Nullable
    String refusal(String name) {
        if (takes(name)) {
            return null;
        }
        String next = name.toLowerCase(Locale.ROOT).matches(".*\\.(done|ready|ok)")
                ? "If it marks another file as complete, set the route's doneFile option."
                : "Rename it and drop it again, or add its type to the route's files option.";
        return "The route takes only " + String.join(", ", globs) + ". " + next;
    }
}
