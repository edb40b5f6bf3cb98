package waybill.app.commands;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Site;
import waybill.console.access.Tokens;
import waybill.delivery.record.Changes;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

@Command(description = "Manage API tokens: create USER, list, or revoke ID. A token has its user's role.")
public final class TokenCommand extends HomeCommand {
    @Parameters(index = "0", paramLabel = "ACTION")
    private String action = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "USER|ID")
    private @Nullable String subject;

    @Option(names = "--label", paramLabel = "TEXT", description = "What a new token is for.")
    private String label = "";

    @Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException {
        try (Database database = site.requireHome().openDatabase()) {
            Tokens tokens = new Tokens(database);
            if (action.equals("list") && json) {
                out.json(tokens.list());
            } else if (action.equals("list")) {
                out.table(
                        "",
                        tokens.list().stream()
                                .map(token -> List.of(
                                        token.id(), token.owner(), Terminal.time(token.createdAt()), token.label()))
                                .toList());
            } else if (action.equals("create") && subject != null) {
                String token = tokens.create(subject, label, Instant.now());
                Changes.record(
                        database,
                        new Event(
                                Instant.now(),
                                actor(),
                                "created",
                                "the token " + Tokens.idOf(token) + " for " + subject));
                out.line(token);
            } else if (action.equals("revoke") && subject != null) {
                tokens.revoke(subject);
                Changes.record(database, new Event(Instant.now(), actor(), "revoked", "the token " + subject));
                out.line("Revoked " + subject + ".");
            } else {
                throw new ConfigException("Call it as token create USER, token list, or token revoke ID.");
            }
        }
        return ExitStatus.DONE;
    }
}
