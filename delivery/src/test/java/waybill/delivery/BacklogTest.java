package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.internal.effects.EffectBuffer;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

/** One batch is committed while the next is routed. */
class BacklogTest {
    private Rig rig;
    private final Pairs source = new Pairs();
    private Intake<Rig.Note> intake;

    @BeforeEach
    void open(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void aBatchIsAcknowledgedWhileTheNextIsInItsRoute() throws Exception {
        rig.offer("a", "b", "c", "d", "e");

        int taken = poll(handling -> {
            if (handling.name().equals("c")) {
                source.awaitAcknowledgement();
            }
            Rig.wordByWord(handling);
        });

        assertThat(taken).isEqualTo(5);
        assertThat(rows()).containsExactly("a", "b", "c", "d", "e");
        assertThat(source.acknowledged).containsExactly("a", "b", "c", "d", "e");
    }

    @Test
    void aRepeatInTheNextBatchIsADuplicateOnlyOfWhatWasDelivered() throws Exception {
        rig.offer("a", "refused", "a", "refused");

        poll(Rig::wordByWord);

        assertThat(rig.states()).containsExactly("a:pending", "refused:parked", "a:duplicate", "refused:parked");
    }

    @Test
    void theBatchBehindAFailedCommitHasNoEffect() throws Exception {
        rig.offer("a", "b", "c", "d");
        rig.database.change(sql -> sql.execute("create trigger down before insert on waybill_message"
                + " when new.name = 'b' begin select raise(fail, 'down'); end"));

        assertThatThrownBy(() -> poll(Rig::wordByWord)).isInstanceOf(OutageException.class);
        assertThat(rig.states()).isEmpty();
        assertThat(rows()).isEmpty();

        rig.database.change(sql -> sql.execute("drop trigger down"));
        poll(Rig::wordByWord);
        assertThat(rows()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void aFailedAcknowledgementDoublesNothing() throws Exception {
        rig.offer("a", "b", "c", "d");
        source.acknowledgementFails = true;

        assertThatThrownBy(() -> poll(Rig::wordByWord)).hasMessageContaining("The source is gone");
        assertThat(rows()).containsExactly("a", "b");

        source.acknowledgementFails = false;
        poll(Rig::wordByWord);
        assertThat(rig.states()).containsExactly("a:pending", "b:pending", "c:pending", "d:pending");
    }

    @Test
    void aBatchThatCannotBeTakenDoesNotUndoTheOneBefore() {
        rig.offer("a", "b", "unreadable");

        assertThatThrownBy(() -> poll(Rig::wordByWord)).isInstanceOf(IOException.class);

        assertThat(source.acknowledged).containsExactly("a", "b");
    }

    @Test
    void nothingOvertakesAMessageThatMeetsAnOutage() throws Exception {
        rig.offer("a", "b", "c", "outage", "e", "f");

        poll(handling -> {
            if (handling.name().equals("outage")) {
                throw new OutageException("A partner is down.");
            }
            Rig.wordByWord(handling);
        });
        assertThat(rows()).containsExactly("a", "b", "c");

        poll(Rig::wordByWord);
        assertThat(rows()).containsExactly("a", "b", "c", "outage", "e", "f");
    }

    @Test
    void nothingOvertakesAMessageThatIsStillLoading() throws Exception {
        rig.offer("a", "large", "c");

        poll(handling -> {
            int size = handling.name().equals("large") ? (int) EffectBuffer.CHUNK_WEIGHT : 1;
            handling.addRow(Rig.ROWS, new Object[] {new String(new byte[size], UTF_8), null});
        });

        assertThat(source.acknowledged).containsExactly("a", "large");
        assertThat(rig.path.isLoading()).isTrue();
    }

    @Test
    void aStopFinishesWhatIsInHandAndTakesNoMore() throws Exception {
        rig.offer("a", "b", "c", "d", "e");

        poll(handling -> {
            if (handling.name().equals("c")) {
                intake.requestStop();
            }
            Rig.wordByWord(handling);
        });

        assertThat(source.acknowledged).containsExactly("a", "b", "c", "d");
    }

    private int poll(Router router) throws Exception {
        intake = new Intake<>("route", source, router, rig.path, CrashGuard.none(), new Health(rig.clock));
        return intake.pollOnce();
    }

    private List<String> rows() {
        return rig.database.read(sql -> sql.list("select name from rows order by rowid", row -> row.getString(1)));
    }

    /** Hands over what waits in the rig, two at a time. */
    private final class Pairs implements Source<Rig.Note> {
        final List<String> acknowledged = new ArrayList<>();
        boolean acknowledgementFails;
        private final CountDownLatch firstAcknowledgement = new CountDownLatch(1);
        private final Deque<List<Rig.Note>> inHand = new ArrayDeque<>();

        void awaitAcknowledgement() {
            try {
                assertThat(firstAcknowledgement.await(30, TimeUnit.SECONDS)).isTrue();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        public String name() {
            return "pairs";
        }

        @Override
        public List<Rig.Note> take() throws IOException {
            List<Rig.Note> batch = rig.waiting.stream().limit(2).toList();
            if (batch.stream().anyMatch(note -> note.name().equals("unreadable"))) {
                throw new IOException("It cannot be read");
            }
            rig.waiting.removeAll(batch);
            inHand.add(batch);
            return batch;
        }

        @Override
        public boolean hasBacklog() {
            return !rig.waiting.isEmpty();
        }

        @Override
        public void await(Duration longest) {}

        @Override
        public void acknowledge(List<Receipt<Rig.Note>> receipts) throws IOException {
            if (acknowledgementFails) {
                throw new IOException("The source is gone");
            }
            List<Rig.Note> batch = inHand.removeFirst();
            offerAgain(batch.subList(receipts.size(), batch.size()));
            receipts.forEach(receipt -> acknowledged.add(receipt.arrival().name()));
            firstAcknowledgement.countDown();
        }

        @Override
        public void release() {
            while (!inHand.isEmpty()) {
                offerAgain(inHand.removeLast());
            }
        }

        @Override
        public void close() {}

        private void offerAgain(List<Rig.Note> notes) {
            new ArrayDeque<>(notes).descendingIterator().forEachRemaining(rig.waiting::addFirst);
        }
    }
}
