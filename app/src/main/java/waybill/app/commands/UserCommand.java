package waybill.app.commands;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.console.access.Accounts;
import waybill.console.access.Role;
import waybill.formats.ConfigException;

@Command(description = "Manage the console's users, and partners who post to routes. A change takes effect at once.")
public final class UserCommand extends AccountCommand {
    @Option(
            names = "--role",
            paramLabel = "ROLE",
            description = "For add and set: viewer, approver, operator or admin.")
    private @Nullable String role;

    @Option(
            names = "--receive",
            split = ",",
            paramLabel = "NAME",
            description =
                    "In place of a role: a partner, who may post to these paths /receive/NAME and do nothing else.")
    private List<String> paths = new ArrayList<>();

    @Override
    Accounts.Kind kind() {
        return Accounts.Kind.CONSOLE;
    }

    @Override
    String grant() {
        if ((role == null) == paths.isEmpty()) {
            throw new ConfigException("Give the user a role with --role, or a partner its paths with --receive.");
        }
        if (role == null) {
            return Accounts.PARTNER_GRANT
                    + paths.stream().map(ReceivingEndpoint::requireName).collect(joining(","));
        }
        return Role.of(role).label();
    }
}
