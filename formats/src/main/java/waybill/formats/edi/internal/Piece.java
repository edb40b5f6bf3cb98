package waybill.formats.edi.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;

/** What an {@link EdiFile} falls into. All of its text is in a transaction or a leftover. */
public sealed interface Piece {
    /** Empty for text outside any. */
    Optional<Interchange> within();

    /** One transaction, in its envelopes, with a segment on each line. */
    final class Transaction implements Piece {
        final @Nullable Envelope group;
        final Event.Close end;

        private final Interchange interchange;
        private final int index;
        private final Content text;

        Transaction(Interchange interchange, @Nullable Envelope group, Event.Close end, int index, Content text) {
            this.interchange = interchange;
            this.group = group;
            this.end = end;
            this.index = index;
            this.text = text;
        }

        public Interchange interchange() {
            return interchange;
        }

        @Override
        public Optional<Interchange> within() {
            return Optional.of(interchange);
        }

        /** Its place in the interchange, from 0. */
        public int index() {
            return index;
        }

        public Content text() {
            return text;
        }

        public String type() {
            return interchange.standard().typeOf(end.header().fields());
        }

        /** Its own and those of its envelopes. A cut is told once, for the innermost envelope that it leaves open. */
        public List<Fault> faults() {
            List<Fault> all = new ArrayList<>(end.faults());
            for (Envelope envelope :
                    group == null ? List.of(interchange.envelope) : List.of(group, interchange.envelope)) {
                boolean cut = all.stream().anyMatch(fault -> fault.kind() == Fault.Kind.CUT_OFF);
                envelope.faults().stream()
                        .filter(fault -> !cut || fault.kind() != Fault.Kind.CUT_OFF)
                        .forEach(all::add);
            }
            return all;
        }
    }

    /** Stray text, or an envelope that holds no transaction. */
    final class Leftover implements Piece {
        /** The group that is empty. */
        final @Nullable Envelope group;

        private final @Nullable Interchange interchange;
        private final Content text;
        private final List<Fault> faults;

        Leftover(@Nullable Interchange interchange, @Nullable Envelope group, Content text, List<Fault> faults) {
            this.interchange = interchange;
            this.group = group;
            this.text = text;
            this.faults = faults;
        }

        @Override
        public Optional<Interchange> within() {
            return Optional.ofNullable(interchange);
        }

        public Content text() {
            return text;
        }

        public List<Fault> faults() {
            return faults;
        }
    }

    /** Follows the last piece of an interchange. */
    record End(Interchange interchange) implements Piece {
        @Override
        public Optional<Interchange> within() {
            return Optional.of(interchange);
        }
    }
}
