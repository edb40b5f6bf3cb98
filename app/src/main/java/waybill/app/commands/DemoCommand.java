package waybill.app.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import waybill.app.bus.AdminPassword;
import waybill.app.bus.Bus;
import waybill.app.bus.Distribution;
import waybill.app.settings.Setting;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Story;

@Command(description = "Start the bus with the samples dropped in, and show what went where.")
public final class DemoCommand extends RunCommand {
    @Override
    void afterStart(Bus bus, Terminal out) throws IOException, InterruptedException {
        runSamples(bus, out);
    }

    static void runSamples(Bus bus, Terminal out) throws IOException, InterruptedException {
        Messages messages = new Messages(bus.database());
        long last = messages.list(MessageQuery.all(1)).stream()
                .mapToLong(MessageRecord::id)
                .max()
                .orElse(0);
        Path samples = Distribution.find().samples();
        try (Stream<Path> files = Files.walk(samples)) {
            for (Path sample : files.filter(Files::isRegularFile).sorted().toList()) {
                drop(sample, bus.site().home().inbox(), samples.relativize(sample));
            }
        }
        bus.drain();
        List<List<String>> rows = new ArrayList<>();
        for (MessageRecord message : messages.list(MessageQuery.all(100))) {
            if (message.id() > last) {
                Story story = messages.story(message.id()).orElseThrow();
                rows.add(
                        0,
                        List.of(
                                Long.toString(message.id()),
                                message.name(),
                                message.state().label(),
                                StoryText.summary(story)));
            }
        }
        out.line("The samples went here; some are bad on purpose:");
        out.table("  ", rows);
        out.blank();
    }

    @Override
    void printNextSteps(Bus bus, Terminal out) {
        String sample = shellWord(Path.of("")
                .toAbsolutePath()
                .relativize(Distribution.find().samples())
                .resolve("orders/order-1001.xml")
                .toString());
        out.line("Open " + bus.status().console() + " and log in as admin"
                + (bus.site().settings().find(Setting.ADMIN_PASSWORD).isEmpty()
                        ? ", with the password that this prints: cat "
                                + shellWord(
                                        AdminPassword.file(bus.site().home()).toString())
                        : "."));
        out.line("Drop your own files into those folders, or try these from another terminal. Ctrl-C stops the bus.");
        for (String words : List.of("status", "messages --state parked", "show 1", "publish orders.in " + sample)) {
            out.line("  " + commandLine(words));
        }
    }

    private static void drop(Path sample, Path inbox, Path name) throws IOException {
        Path place = inbox.resolve(name);
        // A file of the user's with the same name stays as it is.
        if (Files.isDirectory(inbox.resolve(name.getName(0))) && !Files.exists(place)) {
            Files.createDirectories(requireNonNull(place.getParent()));
            DurableFiles.create(place, Files.readAllBytes(sample));
        }
    }
}
