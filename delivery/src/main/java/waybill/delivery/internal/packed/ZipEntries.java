package waybill.delivery.internal.packed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.IOUtils;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Reads a zip file by the directory at its end, since only that shows whether the file is whole. */
final class ZipEntries implements PackedFile {
    private static final Pattern DOCUMENT_PART =
            Pattern.compile("\\[Content_Types]\\.xml|_rels/|docProps/|xl/|mimetype");
    private static final int FIRST_NAME_AT = 30;
    private static final Set<ZipMethod> METHODS =
            EnumSet.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2);

    /** Room in the directory for an entry, its folder and its hidden companion. */
    private static final int DIRECTORY_BYTES_PER_ENTRY = 512;

    private final Body body;
    private final ZipFile zip;
    private final Charset names;
    private final List<ZipArchiveEntry> entries;
    private int number;
    private volatile boolean closed;

    private ZipEntries(Body body, ZipFile zip, Charset names) {
        this.body = body;
        this.zip = zip;
        this.names = names;
        // Not by the code page, so that an entry has the same number whatever the route names.
        entries = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !new Entry(entry.getName(), 0, 0).isHidden())
                .toList();
    }

    /** So that a workbook, even one that is cut, goes to its own reader. */
    static boolean startsAsDocument(String head) {
        return head.length() > FIRST_NAME_AT
                && DOCUMENT_PART.matcher(head.substring(FIRST_NAME_AT)).lookingAt();
    }

    /** Empty for a workbook or another office document. */
    static Optional<PackedFile> open(Body body, Charset names, UnpackLimits limits) throws IOException {
        SeekableByteChannel channel = seekable(body);
        try {
            limits.requireEntries(directorySize(channel) / DIRECTORY_BYTES_PER_ENTRY);
            ZipFile zip = ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setCharset(ISO_8859_1)
                    .setIgnoreLocalFileHeader(true)
                    .get();
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null) {
                zip.close();
                return Optional.empty();
            }
            ZipEntries file = new ZipEntries(body, zip, names);
            file.requireReadable(limits);
            return Optional.of(file);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public @Nullable Entry next() {
        if (number == entries.size()) {
            return null;
        }
        ZipArchiveEntry entry = entries.get(number++);
        return new Entry(pathOf(entry), entry.getSize(), entry.getCrc());
    }

    @Override
    public InputStream content() throws IOException {
        return zip.getInputStream(entries.get(number - 1));
    }

    @Override
    public Body.Opener opener() {
        int inHand = number;
        return () -> closed ? PackedFile.openEntry(body, inHand) : zip.getInputStream(entries.get(inHand - 1));
    }

    @Override
    public void close() throws IOException {
        closed = true;
        zip.close();
    }

    private void requireReadable(UnpackLimits limits) throws RefusedException {
        limits.requireEntries(entries.size());
        // A double, which forged sizes cannot overflow.
        limits.requireSize(
                (long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
        for (ZipArchiveEntry entry : entries) {
            String its = "The archive's entry " + pathOf(entry);
            if (entry.getGeneralPurposeBit().usesEncryption()) {
                throw new RefusedException(its + " is encrypted. Unpack it with its password, and drop the files.");
            }
            if (entry.isUnixSymlink()) {
                throw new RefusedException(its + " is a link. Pack the file itself, and drop the archive again.");
            }
            if (!METHODS.contains(ZipMethod.getMethodByCode(entry.getMethod()))) {
                throw new RefusedException(its + " is packed by method " + entry.getMethod()
                        + ", which cannot be read. Pack it with Deflate, or drop the files themselves.");
            }
        }
    }

    private String pathOf(ZipArchiveEntry entry) {
        return EntryNames.decode(
                entry.getExtraField(UnicodePathExtraField.UPATH_ID) instanceof UnicodePathExtraField unicode
                        ? unicode.getUnicodeName()
                        : entry.getRawName(),
                names);
    }

    /** As the file's last record gives it. The library holds the whole directory in memory, however large. */
    private static long directorySize(SeekableByteChannel channel) throws IOException {
        ByteBuffer tail =
                ByteBuffer.allocate((int) Math.min(channel.size(), 1 << 17)).order(ByteOrder.LITTLE_ENDIAN);
        IOUtils.readFully(channel.position(channel.size() - tail.capacity()), tail);
        String text = new String(tail.array(), ISO_8859_1);
        int end = text.lastIndexOf("PK\5\6", text.length() - 22);
        if (end < 0) {
            throw new EOFException("The list of entries at its end is missing");
        }
        int size = tail.getInt(end + 12);
        int zip64End = text.lastIndexOf("PK\6\6", end - 56);
        return size == -1 && zip64End >= 0 ? tail.getLong(zip64End + 40) : Integer.toUnsignedLong(size);
    }

    /** A large body is copied to a temporary file, which goes when the channel is closed. */
    private static SeekableByteChannel seekable(Body body) {
        if (body.size() <= Body.IN_MEMORY_BYTES) {
            return new SeekableInMemoryByteChannel(body.bytes());
        }
        try (InputStream in = body.open()) {
            FileChannel copy = FileChannel.open(
                    Files.createTempFile("waybill", ".zip"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            try {
                in.transferTo(Channels.newOutputStream(copy));
                return copy;
            } catch (IOException | RuntimeException e) {
                copy.close();
                throw e;
            }
        } catch (IOException e) {
            throw new OutageException(
                    "An archive cannot be copied to the folder for temporary files: " + Causes.describe(e), e);
        }
    }
}
