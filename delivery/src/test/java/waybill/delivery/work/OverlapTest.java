package waybill.delivery.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OverlapTest {
    private final List<Integer> done = new ArrayList<>();

    @Test
    void jobsRunInOrderAndBesideTheCaller() {
        try (Overlap overlap = new Overlap()) {
            CompletableFuture<Void> callerWentOn = new CompletableFuture<>();
            overlap.start(() -> {
                callerWentOn.join();
                done.add(1);
            });
            callerWentOn.complete(null);
            overlap.start(() -> done.add(2));
            overlap.await();
        }
        assertThat(done).containsExactly(1, 2);
    }

    @Test
    void aFailureIsNeverForgotten() {
        try (Overlap overlap = new Overlap()) {
            OutageException failure = new OutageException("The disk is full.");
            overlap.start(() -> {
                throw failure;
            });
            assertThatThrownBy(() -> overlap.start(() -> done.add(2))).isSameAs(failure);
            assertThatThrownBy(overlap::await).isSameAs(failure);
        }
        assertThat(done).isEmpty();
    }
}
