package waybill.delivery.audit;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.record.Origin;
import waybill.delivery.work.Causes;

/** Compares archived files with the size, and in a deep audit the checksum, that they had when they were taken. */
final class ArchiveCheck {
    private final Path archive;
    private final boolean deep;
    private final Map<String, AuditReport.Finding> changedFiles = new LinkedHashMap<>();
    private long compared;
    private long missing;

    ArchiveCheck(Path archive, boolean deep) {
        this.archive = archive;
        this.deep = deep;
    }

    /** A changed file is no finding if the bus has already recorded its present content as a later message. */
    void check(Audit.Entry message, Origin origin) {
        String name = origin.archived();
        if (name == null || origin.checksum() == null) {
            return;
        }
        Path file = archive.resolve(name);
        long size = file.toFile().length();
        if (size == 0 && !Files.exists(file)) {
            missing++;
            return;
        }
        compared++;
        String problem = size != origin.size()
                ? "Its file had " + origin.size() + " bytes when it was taken, and archive/" + name + " now has " + size
                        + ". What was written later was not delivered."
                : deep ? compareBytes(file, origin) : null;
        if (problem == null) {
            changedFiles.remove(name);
        } else {
            changedFiles.putIfAbsent(name, new AuditReport.Finding(message.id(), message.name(), problem));
        }
    }

    void finish(Findings findings) {
        changedFiles.values().forEach(file -> findings.add(file.messageId(), file.name(), file.problem()));
        if (compared > 0) {
            findings.compared("archive: the size" + (deep ? " and the checksum" : "") + " of "
                    + Findings.count(compared, "file") + ".");
        }
        if (compared > 0 && !deep) {
            findings.notCompared("archive: the bytes of its files. A deep audit reads them: --deep.");
        }
        if (missing > 0) {
            findings.notCompared("archive: " + Findings.count(missing, "file") + " that it does not hold.");
        }
    }

    private static @Nullable String compareBytes(Path file, Origin origin) {
        try {
            return Body.streamed(() -> Files.newInputStream(file), origin.size(), false)
                            .checksum()
                            .equals(origin.checksum())
                    ? null
                    : "archive/" + origin.archived()
                            + " no longer has the bytes that were taken: its checksum differs. Restore it from a backup.";
        } catch (UncheckedIOException e) {
            return "Its archived file cannot be read: " + Causes.describe(e);
        }
    }
}
