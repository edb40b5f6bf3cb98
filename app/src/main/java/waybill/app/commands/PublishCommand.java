package waybill.app.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import waybill.app.bus.LiveStatus;
import waybill.app.bus.Site;
import waybill.connectors.Handlings;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.Publisher;
import waybill.connectors.queue.QueueComponent;
import waybill.delivery.Body;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;

@Command(description = "Send files to a queue of the running bus, each as one JMS message: all of them, or none.")
public final class PublishCommand extends HomeCommand {
    @Parameters(index = "0", paramLabel = "QUEUE")
    private String queue = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE")
    private List<Path> files = new ArrayList<>();

    @Override
    int run(Site site, Terminal out) throws IOException {
        site.requireHome();
        QueueComponent.requireName(queue);
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                throw new ConfigException(file + " is not a file, so nothing was sent.");
            }
        }
        Broker broker = site.brokerOfRunningBus();
        Set<String> known = LiveStatus.read(site.home())
                .map(status -> status.queues().keySet())
                .orElse(Set.of());
        Publisher.publish(
                broker, queue, () -> files.stream().map(PublishCommand::read).iterator());
        out.line("Published " + Terminal.count(files.size(), "message") + " to " + queue + ".");
        if (!known.isEmpty() && !known.contains(queue)) {
            out.line("No route uses that queue, so they wait there." + Spelling.suggestion(queue, known));
        }
        return ExitStatus.DONE;
    }

    /** As bytes, so that the route sees the file exactly as it would in a folder. */
    private static Publisher.Publication read(Path file) {
        try {
            return new Publisher.Publication(
                    Body.ofFile(file, Files.size(file), false),
                    Map.of(Handlings.NAME, String.valueOf(file.getFileName())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
