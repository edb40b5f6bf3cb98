package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import waybill.app.bus.HomeRestore;
import waybill.app.bus.Site;

@Command(description = "Make a new home of a backup.")
public final class RestoreCommand extends HomeCommand {
    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Override
    int run(Site site, Terminal out) throws IOException {
        HomeRestore.read(file, site.home());
        out.line("Restored " + site.home().root()
                + ". What was queued or pending at the backup will be delivered from here,"
                + " even if the old home has delivered it since.");
        out.line("Start it with: " + commandLine("run"));
        return ExitStatus.DONE;
    }
}
