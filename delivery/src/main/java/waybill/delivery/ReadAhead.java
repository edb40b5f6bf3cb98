package waybill.delivery;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the next chunk while the one before is applied. A chunk never changes, and its id is never given again. */
final class ReadAhead<T> {
    private record Reading<T>(long chunkId, CompletableFuture<Optional<T>> content) {}

    private final AtomicReference<@Nullable Reading<T>> ahead = new AtomicReference<>();

    void begin(long chunkId, Supplier<Optional<T>> reader) {
        ahead.set(new Reading<>(chunkId, CompletableFuture.supplyAsync(reader)));
    }

    /** Reads it now if it was not read ahead, or if that failed. */
    Optional<T> take(long chunkId, Supplier<Optional<T>> reader) {
        Reading<T> reading = ahead.getAndSet(null);
        return reading == null || reading.chunkId() != chunkId
                ? reader.get()
                : reading.content()
                        .exceptionally(metAgainBelow -> Optional.empty())
                        .join()
                        .or(reader);
    }

    void forget() {
        ahead.set(null);
    }
}
