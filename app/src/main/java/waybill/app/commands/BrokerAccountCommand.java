package waybill.app.commands;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.connectors.queue.QueueComponent;
import waybill.console.access.Accounts;
import waybill.formats.ConfigException;

@Command(description = "Manage the embedded broker's accounts, each limited to named queues.")
public final class BrokerAccountCommand extends AccountCommand {
    @Option(
            names = "--queues",
            split = ",",
            paramLabel = "QUEUE",
            description = "For add and set: the queues that it may send to and read.")
    private List<String> queues = new ArrayList<>();

    @Override
    Accounts.Kind kind() {
        return Accounts.Kind.BROKER;
    }

    @Override
    String grant() {
        if (queues.isEmpty()) {
            throw new ConfigException("Name the account's queues with --queues.");
        }
        return queues.stream().map(QueueComponent::requireName).collect(joining(","));
    }
}
