package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import waybill.app.bus.HomeBackup;
import waybill.app.bus.Site;

@Command(
        description =
                "Write a home as one file, with its queued, waiting and parked messages. A running bus pauses once, briefly.")
public final class BackupCommand extends HomeCommand {
    @Parameters(paramLabel = "FILE", description = "A new file, such as waybill.tar.gz.")
    private Path file = Path.of("");

    @Override
    int run(Site site, Terminal out) throws IOException {
        HomeBackup.Report report = HomeBackup.writeAndReport(site, file);
        HomeBackup.Summary summary = report.summary();
        report.unfinished()
                .forEach(name ->
                        complain(name + " was still being written, and was left out. The next backup will have it."));
        if (report.pause() != null) {
            out.line("The bus paused for " + report.pause().toMillis() + " ms.");
        }
        summary.links()
                .forEach(link -> complain(link + " is a link, and was left out. Back up what it leads to by itself."));
        out.line("Wrote " + file + ", with " + summary.files()
                + " files. It holds the home's passwords: keep it as safe.");
        return ExitStatus.DONE;
    }
}
