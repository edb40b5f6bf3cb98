package waybill.delivery.internal.effects;

import waybill.delivery.record.Origin;

/** Collects the effects of one message, and moves them to a {@link ChunkSink} when they are too many for memory. */
public final class EffectBuffer {
    /** Effects beyond this many bytes leave memory as a chunk. It is also the size of one transaction of a load. */
    public static final long CHUNK_WEIGHT = 4L << 20;

    /** Rows that go straight into SQLite go in smaller lots: the collector copies those in hand, and stops both threads for it. */
    private static final long EARLY_WEIGHT = CHUNK_WEIGHT / 4;

    private final long messageId;
    private final ChunkSink sink;
    private final ShipmentPacker shipments;
    private Effects effects = new Effects();
    private int chunks;
    private long limit = CHUNK_WEIGHT;

    public EffectBuffer(MessageIdentity identity, Origin origin, ChunkSink sink) {
        this.messageId = identity.id();
        this.sink = sink;
        this.shipments = new ShipmentPacker(identity, origin);
    }

    /** Those that are still in memory. */
    public Effects effects() {
        return effects;
    }

    public int chunks() {
        return chunks;
    }

    /** The message does something that these effects do not show. */
    public void notAlone() {
        shipments.notAlone();
    }

    public boolean isHeavy() {
        return effects.weight() >= limit;
    }

    /** Stages the effects of a route that goes on. Returns how many chunks there are. */
    public int stageMore() {
        pack(false);
        stage();
        return chunks;
    }

    /** All or nothing is staged, so that no send can overtake rows that may yet be refused. */
    public void end() {
        pack(true);
        if (chunks > 0 && !effects.isEmpty()) {
            stage();
        }
    }

    /** A dry run keeps its rows for other databases as rows, to show them. */
    private void pack(boolean last) {
        if (!sink.isDry()) {
            shipments.pack(effects, last);
        }
    }

    private void stage() {
        chunks += sink.put(messageId, effects);
        limit = sink.wantsSmallLotsOf(messageId) ? EARLY_WEIGHT : CHUNK_WEIGHT;
        effects = new Effects();
    }
}
