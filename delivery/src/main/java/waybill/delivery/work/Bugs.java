package waybill.delivery.work;

import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/** Tells a fault of the code from an outage of its surroundings. */
final class Bugs {
    /** No server or file is behind these, however they have been wrapped. */
    private static final List<Class<? extends Throwable>> ALWAYS = List.of(
            NullPointerException.class,
            ClassCastException.class,
            IndexOutOfBoundsException.class,
            ArithmeticException.class,
            NoSuchElementException.class,
            ConcurrentModificationException.class,
            AssertionError.class,
            LinkageError.class,
            StackOverflowError.class);

    /** Libraries use these for a closed connection too, so they are bugs only if no code has caught and wrapped them. */
    private static final List<Class<? extends Throwable>> UNWRAPPED =
            List.of(IllegalStateException.class, IllegalArgumentException.class, UnsupportedOperationException.class);

    private Bugs() {}

    static Optional<Throwable> in(Throwable failure) {
        return UNWRAPPED.contains(failure.getClass())
                ? Optional.of(failure)
                : ALWAYS.stream()
                        .<Throwable>flatMap(type -> Causes.find(failure, type).stream())
                        .findFirst();
    }

    /** The kind and the place, which stay the same from one try to the next. */
    static String describe(Throwable bug) {
        return "A fault in Waybill or in a jar in lib/, and no outage: "
                + bug.getClass().getSimpleName()
                + Arrays.stream(bug.getStackTrace())
                        .filter(frame -> !frame.getClassName().startsWith("java."))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("")
                + ". Please report it, with its stack from the log.";
    }
}
