package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.app.bus.Distribution;
import waybill.app.bus.Site;
import waybill.app.internal.upgrade.Difference;
import waybill.app.internal.upgrade.Upgrade;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

@Command(description = "Show how the shipped configuration differs from the home's, or take it over.")
final class UpgradeCommand extends HomeCommand {
    @Option(
            names = "--apply",
            description = "Replace the files that you never edited, add new ones, and leave a diff for the rest."
                    + " Exits with 1 if a file is held back.")
    private boolean apply;

    @Option(names = "--diff", description = "Also print each difference, line by line.")
    private boolean diff;

    @Option(
            names = "--from",
            paramLabel = "DIR",
            description = "Compare with the distribution that is unpacked there, instead of this one.")
    private @Nullable Path from;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException {
        Path shipped = (from == null ? Distribution.find().root() : from).resolve("config");
        if (!Files.isDirectory(shipped.resolve("routes"))) {
            throw new ConfigException(from + " has no config/routes. Name the folder of an unpacked Waybill.");
        }
        Upgrade upgrade;
        try (Database database = site.requireHome().hasDatabase() ? site.openDatabase() : null) {
            upgrade = Upgrade.plan(shipped, site, database);
        }
        if (apply) {
            upgrade.apply();
        }
        if (json) {
            out.json(Map.of("applied", apply, "files", upgrade.differences()));
        } else {
            print(upgrade, out);
        }
        return apply && holdsBack(upgrade) ? ExitStatus.FAILED : ExitStatus.DONE;
    }

    private static boolean holdsBack(Upgrade upgrade) {
        return upgrade.differences().stream().anyMatch(file -> file.action() == Difference.Action.HOLD);
    }

    private void print(Upgrade upgrade, Terminal out) {
        List<Difference> files = upgrade.differences();
        if (files.isEmpty()) {
            out.line("The home has every shipped file as it is shipped.");
            return;
        }
        if (diff) {
            files.stream().flatMap(file -> file.diff().lines()).forEach(out::line);
            out.blank();
        }
        out.table(
                "",
                files.stream()
                        .map(file -> List.of(file.action().label(), "config/" + file.file(), file.reason()))
                        .toList());
        String taken = Terminal.count(files.stream().filter(Difference::isTaken).count(), "file");
        if (!apply) {
            String source = from == null ? "" : " --from " + shellWord(from.toString());
            out.line("Nothing was changed. To take over " + taken + ", and get a diff for the rest: "
                    + commandLine("upgrade --apply" + source));
        } else {
            out.line("Took over " + taken + "."
                    + (Files.isDirectory(upgrade.diffs()) ? " The diffs for the rest are in " + upgrade.diffs() : ""));
        }
        if (holdsBack(upgrade)) {
            out.line("A file marked hold does not work with this home. Mend what its reason names, and upgrade again.");
        }
    }
}
