package waybill.app.commands;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.console.access.Accounts;
import waybill.console.access.Role;
import waybill.formats.ConfigException;

@Command(description = "Manage the console's users. A change takes effect at once.")
public final class UserCommand extends AccountCommand {
    @Option(
            names = "--role",
            paramLabel = "ROLE",
            description = "For add and set: viewer, approver, operator or admin.")
    private @Nullable String role;

    @Override
    Accounts.Kind kind() {
        return Accounts.Kind.CONSOLE;
    }

    @Override
    String grant() {
        if (role == null) {
            throw new ConfigException("Give the user a role with --role.");
        }
        return Role.of(role).label();
    }
}
