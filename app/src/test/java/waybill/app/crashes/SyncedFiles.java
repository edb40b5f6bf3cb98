package waybill.app.crashes;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a sender and a reader do to a folder, so that no power cut undoes it. */
final class SyncedFiles {
    private SyncedFiles() {}

    static void write(Path file, String text) throws IOException {
        Path folder = Files.createDirectories(file.getParent());
        Path partial = Files.writeString(folder.resolve(file.getFileName() + ".part"), text);
        sync(partial);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        sync(folder);
    }

    /** Deletes the files that are not hidden, and returns their texts. */
    static List<String> takeAll(Path folder) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : visibleIn(folder)) {
            texts.add(Files.readString(file));
            Files.delete(file);
        }
        if (!texts.isEmpty()) {
            sync(folder);
        }
        return texts;
    }

    static List<Path> visibleIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .toList();
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }
}
