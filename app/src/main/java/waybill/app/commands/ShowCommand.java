package waybill.app.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Failure;
import waybill.app.bus.Site;
import waybill.console.api.StoryView;
import waybill.delivery.Body;
import waybill.delivery.StoredBodies;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Story;
import waybill.delivery.store.Database;

@Command(description = "Tell the story of one message.")
public final class ShowCommand extends HomeCommand {
    @Parameters(paramLabel = "ID")
    private long id;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--save", paramLabel = "FILE", description = "Also write the original bytes to this new file.")
    private @Nullable Path save;

    @Override
    int run(Site site, Terminal out) throws IOException {
        try (Database database = site.requireHome().openDatabase()) {
            Story story = new Messages(database)
                    .story(id)
                    .orElseThrow(() -> new Failure(
                            "There is no message " + id + ". To find one: " + commandLine("messages --search TEXT")));
            if (save != null) {
                saveOriginal(new StoredBodies(database, site.home().archive()), story, save);
            }
            if (json) {
                out.json(StoryView.of(story));
            } else {
                out.table("", StoryText.lines(story));
            }
        }
        return ExitStatus.DONE;
    }

    private void saveOriginal(StoredBodies bodies, Story story, Path file) throws IOException {
        Origin origin = story.trace().origin();
        Body body = bodies.original(id, origin)
                .orElseThrow(() -> new Failure(
                        "The bytes of message " + id + " were in archive/" + origin.archived() + ", which is gone."));
        if (Files.exists(file)) {
            throw new Failure(file + " already exists. Choose another name.");
        }
        try (InputStream in = body.open()) {
            Files.copy(in, file);
        }
    }
}
