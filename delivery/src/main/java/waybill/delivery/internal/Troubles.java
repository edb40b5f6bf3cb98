package waybill.delivery.internal;

import java.time.Instant;
import java.util.function.UnaryOperator;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;

/** The forms in which a {@link Health.Trouble} leaves its process. */
public final class Troubles {
    private Troubles() {}

    /** @param mask hides the passwords that a cause may quote */
    public static Health.Trouble masked(Health.Trouble trouble, UnaryOperator<String> mask) {
        return new Health.Trouble(trouble.part(), mask.apply(trouble.cause()), trouble.since(), trouble.blocking());
    }

    public static Node.Trouble toStored(Health.Trouble trouble) {
        return new Node.Trouble(trouble.part(), trouble.cause(), trouble.since().toEpochMilli(), trouble.blocking());
    }

    public static Health.Trouble fromStored(Node.Trouble stored) {
        return new Health.Trouble(
                stored.part(), stored.cause(), Instant.ofEpochMilli(stored.since()), stored.blocking());
    }
}
