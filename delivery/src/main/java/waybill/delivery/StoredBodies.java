package waybill.delivery;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import waybill.delivery.internal.messages.BodyWriter;
import waybill.delivery.internal.packed.EntrySource;
import waybill.delivery.internal.packed.PackedFile;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** The bodies that the record keeps, in pieces, so that a large one is never in memory. */
public final class StoredBodies {
    private final Database database;
    private final Path archive;

    public StoredBodies(Database database, Path archive) {
        this.database = database;
        this.archive = archive;
    }

    /**
     * Empty if the bytes were only in the archive and are no longer there. Bytes that have changed can be looked at, but
     * not run again: a retry or a replay starts by asking for their {@link Body#checksum}, and is then refused.
     */
    public Optional<Body> original(long id, Origin origin) {
        return asKept(id, origin)
                .map(body -> body.checkedBy(checksum -> {
                    if (origin.checksum() != null && !origin.checksum().equals(checksum)) {
                        throw new Parking.RefusedException("The body of message " + id
                                + (origin.archived() == null ? "" : ", archive/" + origin.archived() + ",")
                                + " has changed since it was received: "
                                + (body.size() == origin.size()
                                        ? "its checksum differs"
                                        : "it had " + origin.size() + " bytes, and has " + body.size())
                                + ". Put the original back, give a body, or send it as a new message.");
                    }
                }));
    }

    private Optional<Body> asKept(long id, Origin origin) {
        Optional<EntrySource> entry = EntrySource.ofLarge(origin);
        if (entry.isPresent()) {
            return unpacked(entry.get(), origin.size());
        }
        Optional<Body> stored = find(id, BodyWriter.ORIGINAL, origin.text());
        if (stored.isPresent() || origin.archived() == null) {
            return stored;
        }
        Path file = archive.resolve(origin.archived());
        try {
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(file)
                    ? Optional.of(Body.ofFile(file, Files.size(file), origin.text()))
                    : Optional.empty();
        } catch (IOException e) {
            throw new OutageException(Causes.describe(e), e);
        }
    }

    private Optional<Body> unpacked(EntrySource entry, long size) {
        long archiveId = entry.archiveId();
        return corrected(archiveId)
                .or(() -> database.read(sql -> Messages.find(sql, archiveId).isEmpty()
                                ? Optional.<Trace>empty()
                                : Optional.of(Messages.trace(sql, archiveId)))
                        .flatMap(trace -> asKept(archiveId, trace.origin())))
                .map(packed -> Body.streamed(() -> PackedFile.openEntry(packed, entry.number()), size, false));
    }

    public Optional<Body> corrected(long id) {
        return findEither(id, BodyWriter.CORRECTED);
    }

    /** The body with which a message went on, or will go on, after a wait. */
    public Optional<Body> leg(long id) {
        return findEither(id, BodyWriter.LEG);
    }

    private Optional<Body> findEither(long id, String role) {
        return find(id, role + "-text", true).or(() -> find(id, role, false));
    }

    public Optional<Body> sent(long id) {
        return find(id, BodyWriter.SENT, false);
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    private Optional<Body> find(long id, String role, boolean text) {
        List<Long> sizes = database.read(sql -> sql.list(
                "select length(content) from waybill_body where message_id = ? and role = ?",
                row -> row.getLong(1),
                id,
                role));
        if (sizes.size() <= 1) {
            return sizes.isEmpty() ? Optional.empty() : Optional.of(Body.of(piece(id, role, 0), text));
        }
        Body.Opener opener = () -> new SequenceInputStream(new Enumeration<InputStream>() {
            private int seq;

            @Override
            public boolean hasMoreElements() {
                return seq < sizes.size();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(piece(id, role, seq++));
            }
        });
        return Optional.of(
                Body.streamed(opener, sizes.stream().mapToLong(Long::longValue).sum(), text));
    }

    private byte[] piece(long id, String role, int seq) {
        return database.read(sql -> sql.first(
                        "select content from waybill_body where message_id = ? and role = ? and seq = ?",
                        row -> requireNonNullElse(row.getBytes(1), new byte[0]),
                        id,
                        role,
                        seq)
                .orElseThrow(() -> new IOException("The body of message " + id + " has just been removed")));
    }
}
