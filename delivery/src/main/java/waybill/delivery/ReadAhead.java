package waybill.delivery;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the next chunk while the one before is applied. A chunk never changes, and its id is never given again. */
final class ReadAhead {
    private record Reading(long chunkId, CompletableFuture<Optional<Effects>> effects) {}

    private final AtomicReference<@Nullable Reading> ahead = new AtomicReference<>();

    void begin(long chunkId, Supplier<Optional<Effects>> reader) {
        ahead.set(new Reading(chunkId, CompletableFuture.supplyAsync(reader)));
    }

    /** Reads it now if it was not read ahead, or if that failed. */
    Optional<Effects> take(long chunkId, Supplier<Optional<Effects>> reader) {
        Reading reading = ahead.getAndSet(null);
        return reading == null || reading.chunkId() != chunkId
                ? reader.get()
                : reading.effects()
                        .exceptionally(metAgainBelow -> Optional.empty())
                        .join()
                        .or(reader);
    }

    void forget() {
        ahead.set(null);
    }
}
