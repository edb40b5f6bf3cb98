package waybill.app.commands;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

/** Which parked messages a command acts on, and in whose name. */
final class Selection {
    @Parameters(paramLabel = "ID", arity = "0..*")
    private List<Long> ids = new ArrayList<>();

    @Option(names = "--all", description = "Every parked message, or those that --route and --search select.")
    private boolean all;

    @Option(names = "--route", paramLabel = "ID", description = "With --all, only this route's.")
    private @Nullable String route;

    @Option(
            names = "--search",
            paramLabel = "TEXT",
            description = "With --all, only those with this in their name, keys or reason.")
    private @Nullable String search;

    /** Oldest first, for {@code --all}. */
    List<Long> ids(Database database) {
        if (all != ids.isEmpty() || (!all && (route != null || search != null))) {
            throw new ConfigException("Name messages by their ids, or use --all, which --route and --search narrow.");
        }
        return all
                ? new Messages(database)
                        .ids(new MessageQuery(MessageState.PARKED, route, search, null, null, Integer.MAX_VALUE))
                : ids;
    }

    boolean isOne() {
        return ids.size() == 1;
    }
}
