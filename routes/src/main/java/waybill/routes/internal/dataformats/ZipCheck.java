package waybill.routes.internal.dataformats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import waybill.delivery.Body;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/**
 * Finds whether a zip file is whole. Camel reads one from the front, compares no checksums, and takes the end of the bytes
 * for the end of the archive. This reads it the same way, and compares what it finds with the list of entries at the end.
 */
final class ZipCheck {
    private ZipCheck() {}

    /**
     * @param room the most bytes that the entries may have together
     * @throws BadInputException if it is not whole, or too large
     */
    static void requireWhole(Body.Opener archive, long room) throws IOException {
        byte[] head;
        try (InputStream in = archive.open()) {
            head = in.readNBytes(Body.IN_MEMORY_BYTES);
        }
        if (head.length < Body.IN_MEMORY_BYTES) {
            compare(archive, ZipFile.builder().setByteArray(head), room);
            return;
        }
        Path copy = temporaryCopy(archive);
        try {
            compare(archive, ZipFile.builder().setPath(copy), room);
        } finally {
            Files.delete(copy);
        }
    }

    private static Path temporaryCopy(Body.Opener archive) throws IOException {
        Path copy = Files.createTempFile("waybill", ".zip");
        try (InputStream in = archive.open();
                OutputStream out = Files.newOutputStream(copy)) {
            in.transferTo(out);
            return copy;
        } catch (IOException | RuntimeException e) {
            Files.delete(copy);
            throw e;
        }
    }

    private static void compare(Body.Opener archive, ZipFile.Builder directory, long room) {
        try (ZipArchiveInputStream front =
                new ZipArchiveInputStream(new BufferedInputStream(archive.open()), ISO_8859_1.name())) {
            List<ZipArchiveEntry> listed = entriesOf(directory);
            // A double, which forged sizes cannot overflow.
            if (listed.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > room) {
                throw new BadInputException(
                        CauseKind.TOO_LARGE,
                        "The archive unpacks to more than " + Sizes.show(room)
                                + ", and Camel holds all of its entries in memory. Split it by the language unpack, which"
                                + " streams, or give Java more memory.");
            }
            for (ZipArchiveEntry entry : listed) {
                requireNext(entry, front);
            }
            if (front.getNextEntry() != null) {
                throw new IOException("It has an entry that is not in its list");
            }
        } catch (IOException e) {
            throw new BadInputException(
                    CauseKind.DAMAGED,
                    "The archive is cut or damaged, so none of it is delivered. " + Causes.describe(e)
                            + " Ask the sender to send it again.");
        }
    }

    private static List<ZipArchiveEntry> entriesOf(ZipFile.Builder directory) throws IOException {
        try (ZipFile zip = directory.setCharset(ISO_8859_1).get()) {
            return Collections.list(zip.getEntriesInPhysicalOrder());
        } catch (IOException e) {
            throw new IOException("The list of entries at its end is missing or cannot be read");
        }
    }

    private static void requireNext(ZipArchiveEntry listed, ZipArchiveInputStream front) throws IOException {
        if (listed.getGeneralPurposeBit().usesEncryption()) {
            throw new BadInputException(
                    CauseKind.LOCKED,
                    "The archive has an encrypted entry, " + listed.getName()
                            + ". Unpack it with its password, and drop the files.");
        }
        ZipArchiveEntry found = front.getNextEntry();
        if (found == null || !Arrays.equals(found.getRawName(), listed.getRawName())) {
            throw new IOException("Its entry " + listed.getName() + " is missing");
        }
        CRC32 crc = new CRC32();
        long size = BoundedInputStream.builder()
                .setInputStream(new CheckedInputStream(front, crc))
                .setMaxCount(listed.getSize() + 1)
                .get()
                .transferTo(OutputStream.nullOutputStream());
        if (size != listed.getSize() || crc.getValue() != listed.getCrc()) {
            throw new IOException("The checksum of " + listed.getName() + " is wrong");
        }
    }
}
