package waybill.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** An ext4 file system in an image of the test's own, whose power can be cut. */
final class LoopDisk implements AutoCloseable {
    private static final long SIZE = 1L << 30;
    /** Only a sync commits the journal, and a rename does not write out its file as a favour. */
    private static final String UNFORGIVING = "commit=600,noauto_da_alloc";

    /**
     * EXT4_IOC_SHUTDOWN stops whichever file system holds the folder, and that could be the machine's own. So the checks
     * are made on the very descriptor that gets the call.
     */
    private static final String SHUT_DOWN = """
            import fcntl, os, struct, sys
            EXT4_IOC_SHUTDOWN, NO_LOG_FLUSH = 0x8004587D, 2
            folder, device, image = sys.argv[1:]
            fd = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
            disk = os.fstat(fd).st_dev
            if disk == os.stat('..', dir_fd=fd).st_dev:
                sys.exit(f'Refused: {folder} is no mount point.')
            if disk != os.stat(device).st_rdev:
                sys.exit(f'Refused: {folder} is not on {device}.')
            with open(f'/sys/dev/block/{os.major(disk)}:{os.minor(disk)}/loop/backing_file') as backing:
                if not os.path.samefile(backing.read().rstrip('\\n'), image):
                    sys.exit(f'Refused: {device} does not hold {image}.')
            fcntl.ioctl(fd, EXT4_IOC_SHUTDOWN, struct.pack('I', NO_LOG_FLUSH))
            """;

    private final Path image;
    private final Path mountPoint;
    private final String device;
    private boolean mounted;

    /** Makes the image beside the mount point, and mounts it. Skips the test where that cannot be done. */
    LoopDisk(Path mountPoint) throws IOException, InterruptedException {
        assumeTrue(
                System.getProperty("user.name").equals("root")
                        && succeeds("losetup", "--find")
                        && succeeds("mkfs.ext4", "-V")
                        && succeeds("python3", "-V"),
                "skipped: a power cut needs root on Linux, a free loop device, mkfs.ext4 and python3");
        this.mountPoint = Files.createDirectories(mountPoint);
        image = Files.createTempFile(mountPoint.getParent(), "disk", ".img");
        try (RandomAccessFile sparse = new RandomAccessFile(image.toFile(), "rw")) {
            sparse.setLength(SIZE);
        }
        run("mkfs.ext4", "-q", "-E", "lazy_journal_init=1", image.toString());
        device = run("losetup", "--find", "--show", image.toString()).strip();
        try {
            mount();
        } finally {
            if (!mounted) {
                close();
            }
        }
    }

    /** What has not been synced is lost, and every later write fails. */
    void cutPower() throws IOException {
        cutPowerAt(mountPoint);
    }

    /** @throws IOException if the folder is not where this disk is mounted, and then nothing is done */
    void cutPowerAt(Path folder) throws IOException {
        run("python3", "-c", SHUT_DOWN, folder.toString(), device, image.toString());
    }

    /** No process may still have a file open on the disk. */
    void restorePower() throws IOException {
        run("umount", mountPoint.toString());
        mounted = false;
        mount();
    }

    @Override
    public void close() throws IOException {
        try {
            if (mounted) {
                run("umount", "--lazy", mountPoint.toString());
            }
        } finally {
            run("losetup", "--detach", device);
        }
    }

    static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).start().waitFor() == 0;
        } catch (IOException noSuchProgram) {
            return false;
        }
    }

    private void mount() throws IOException {
        run("mount", "-t", "ext4", "-o", UNFORGIVING, device, mountPoint.toString());
        mounted = true;
    }

    private static String run(String... command) throws IOException {
        Process process = new ProcessBuilder(command).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command[0] + " failed: " + errors);
        }
        return output;
    }
}
