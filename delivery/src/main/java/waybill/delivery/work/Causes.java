package waybill.delivery.work;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Optional;

/** Turns exceptions into the sentences that users read. */
public final class Causes {
    private Causes() {}

    public static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return Optional.of(type.cast(cause));
            }
        }
        return Optional.empty();
    }

    public static String describe(Throwable failure) {
        Throwable root = failure;
        while (!(root instanceof OutageException) && root.getCause() != null) {
            root = root.getCause();
        }
        String text = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        if (root instanceof NoSuchFileException) {
            text += " does not exist";
        } else if (root instanceof AccessDeniedException) {
            text += ": permission denied";
        } else if (root instanceof NotDirectoryException || root instanceof FileAlreadyExistsException) {
            text += " is in the way: it is not the folder or the free name that is needed";
        } else if (text.endsWith("No space left on device")) {
            text = text.replace("No space left on device", "The disk is full");
        }
        return sentence(text);
    }

    public static String sentence(String text) {
        String trimmed = text.strip();
        return trimmed.endsWith(".") || trimmed.endsWith("?") ? trimmed : trimmed + ".";
    }
}
