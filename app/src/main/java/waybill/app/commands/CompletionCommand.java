package waybill.app.commands;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(description = "Print the script that completes commands and options in bash and zsh.")
public final class CompletionCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine root = requireNonNull(spec).root().commandLine();
        root.getOut().print(AutoComplete.bash("waybill", root));
        return ExitStatus.DONE;
    }
}
