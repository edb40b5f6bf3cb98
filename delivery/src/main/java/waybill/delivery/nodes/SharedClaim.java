package waybill.delivery.nodes;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;
import waybill.delivery.internal.WriteLock;
import waybill.delivery.store.Database;
import waybill.delivery.work.Claim;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Worker;

/** A claim as rows of the database, which go when their node does. */
final class SharedClaim implements Claim {
    private final Database database;
    private final SharedNode node;
    private final Fences fences;
    private final String scope;

    /** The node id that the items were granted to. A node that was taken for dead rejoins under a new one. */
    private String holder = "";

    private Set<String> held = Set.of();
    private boolean mayHaveRows;
    private boolean unwanted;

    SharedClaim(Database database, SharedNode node, Fences fences, String scope) {
        this.database = database;
        this.node = node;
        this.fences = fences;
        this.scope = scope;
    }

    @Override
    public synchronized Set<String> hold(Set<String> items) {
        String life = node.id();
        unwanted = false;
        if (life.equals(holder) && items.equals(held)) {
            return held;
        }
        holder = life;
        held = Set.of();
        mayHaveRows = true;
        held = database.write(WriteLock.CLAIMS, sql -> {
            sql.update("delete from waybill_claim where scope = ? and node = ?", scope, life);
            return Set.copyOf(sql.list(
                    "insert into waybill_claim (scope, item, node) select ?, item, id from waybill_node, unnest(cast(? as text[])) item"
                            + " where id = ? and dead = 0 on conflict do nothing returning item",
                    row -> row.getString(1),
                    scope,
                    items.toArray(String[]::new),
                    life));
        });
        mayHaveRows = !held.isEmpty();
        return held;
    }

    @Override
    public synchronized void release() {
        held = Set.of();
        unwanted = true;
        try {
            finishRelease();
        } catch (OutageException e) {
            LoggerFactory.getLogger(SharedClaim.class).debug("The claim on {} goes later", scope, e);
        }
    }

    synchronized void finishRelease() {
        if (unwanted && mayHaveRows) {
            database.write(
                    WriteLock.CLAIMS,
                    sql -> sql.update("delete from waybill_claim where scope = ? and node = ?", scope, holder));
            mayHaveRows = false;
        }
    }

    @Override
    public synchronized void confirm() {
        if (database.read(sql -> sql.number("select count(*) from waybill_node where id = ? and dead = 0", holder))
                == 0) {
            held = Set.of();
            throw new OutageException("This node was silent for too long, and another has taken over its work.");
        }
    }

    @Override
    public synchronized Path fenced(Path path) {
        return fences.through(holder.isEmpty() ? node.id() : holder, path);
    }

    @Override
    public Worker.Step whileBusy(BooleanSupplier hasWork, Worker.Step step) {
        return () -> {
            boolean wasHeld = isHeld();
            if (!(wasHeld || hasWork.getAsBoolean()) || !hold()) {
                return false;
            }
            boolean worked = false;
            try {
                worked = step.run();
                // One more look after letting go, for work that another node added and could not claim.
                return worked || wasHeld;
            } finally {
                // After a failure too: another node may reach what this one cannot.
                if (!worked) {
                    release();
                }
            }
        };
    }

    private synchronized boolean isHeld() {
        return !held.isEmpty();
    }
}
