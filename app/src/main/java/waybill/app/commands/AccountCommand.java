package waybill.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Site;
import waybill.console.access.Accounts;
import waybill.console.access.Passwords;
import waybill.delivery.record.Changes;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

/** What the commands for console users and for broker accounts share. */
abstract class AccountCommand extends HomeCommand {
    @Parameters(index = "0", paramLabel = "ACTION", description = "add, set, passwd, remove or list.")
    private String action = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME")
    private @Nullable String name;

    @Option(
            names = "--password-stdin",
            description = "Read the password from standard input. Without this, one is generated and printed.")
    private boolean passwordFromInput;

    @Option(names = "--json", description = "Print the list as JSON.")
    private boolean json;

    abstract Accounts.Kind kind();

    /** What the options say that the account may do. */
    abstract String grant();

    @Override
    int run(Site site, Terminal out) throws IOException {
        try (Database database = site.requireHome().openDatabase()) {
            Accounts accounts = new Accounts(database, kind());
            if (action.equals("list")) {
                list(accounts, out);
            } else {
                String done = change(accounts, out);
                Changes.record(
                        database,
                        new Event(
                                Instant.now(),
                                actor(),
                                done,
                                (kind() == Accounts.Kind.CONSOLE ? "the user " : "the broker account ")
                                        + name
                                        + accounts.find(name())
                                                .map(account -> " (" + account.grant() + ")")
                                                .orElse("")));
            }
        }
        return ExitStatus.DONE;
    }

    private String change(Accounts accounts, Terminal out) throws IOException {
        switch (action) {
            case "add" -> withPassword(out, password -> accounts.add(name(), grant(), password));
            case "passwd" -> withPassword(out, password -> accounts.setPassword(name(), password));
            case "set" -> accounts.setGrant(name(), grant());
            case "remove" -> accounts.remove(name());
            default -> throw new ConfigException("The action is add, set, passwd, remove or list, not " + action + ".");
        }
        String done = requireNonNull(
                Map.of("add", "added", "passwd", "changed the password of", "set", "changed", "remove", "removed")
                        .get(action));
        out.line("Done: " + done + " " + name() + ".");
        return done;
    }

    private void withPassword(Terminal out, Consumer<String> use) throws IOException {
        // Never an argument, which other users of the machine could read.
        String password = passwordFromInput
                ? requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "")
                : Passwords.newSecret();
        use.accept(password);
        if (!passwordFromInput) {
            out.line("The password, which is not shown again: " + password);
        }
    }

    private void list(Accounts accounts, Terminal out) {
        List<Accounts.Account> all = new ArrayList<>(
                List.of(new Accounts.Account(Accounts.ADMIN, kind() == Accounts.Kind.CONSOLE ? "admin" : "(all)", "")));
        all.addAll(accounts.list());
        if (json) {
            out.json(all);
        } else {
            out.table(
                    "",
                    all.stream()
                            .map(account -> List.of(account.name(), account.grant()))
                            .toList());
        }
    }

    private String name() {
        if (name == null) {
            throw new ConfigException("Give the account's name after " + action + ".");
        }
        return name;
    }
}
