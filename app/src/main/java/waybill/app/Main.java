package waybill.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import waybill.app.bus.Failure;
import waybill.app.commands.AuditCommand;
import waybill.app.commands.BackupCommand;
import waybill.app.commands.BrokerAccountCommand;
import waybill.app.commands.CheckCommand;
import waybill.app.commands.CompletionCommand;
import waybill.app.commands.DemoCommand;
import waybill.app.commands.DiscardCommand;
import waybill.app.commands.ExitStatus;
import waybill.app.commands.InitCommand;
import waybill.app.commands.MessagesCommand;
import waybill.app.commands.MoveDataCommand;
import waybill.app.commands.PreviewCommand;
import waybill.app.commands.PublishCommand;
import waybill.app.commands.ReplayCommand;
import waybill.app.commands.RestoreCommand;
import waybill.app.commands.RetryCommand;
import waybill.app.commands.RunCommand;
import waybill.app.commands.ShowCommand;
import waybill.app.commands.StatusCommand;
import waybill.app.commands.Terminal;
import waybill.app.commands.TestCommand;
import waybill.app.commands.TokenCommand;
import waybill.app.commands.TriggerCommand;
import waybill.app.commands.TryCommand;
import waybill.app.commands.UserCommand;
import waybill.app.commands.WarmUpCommand;
import waybill.app.commands.WhatIfCommand;
import waybill.connectors.Secrets;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** The {@code waybill} command. */
@Command(
        name = "waybill",
        description = "An integration bus: every message is delivered exactly once, or parked with a reason.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("demo", DemoCommand.class);
        COMMANDS.put("run", RunCommand.class);
        COMMANDS.put("init", InitCommand.class);
        COMMANDS.put("add", unexported("AddCommand"));
        COMMANDS.put("publish", PublishCommand.class);
        COMMANDS.put("status", StatusCommand.class);
        COMMANDS.put("messages", MessagesCommand.class);
        COMMANDS.put("show", ShowCommand.class);
        COMMANDS.put("retry", RetryCommand.class);
        COMMANDS.put("answer", unexported("AnswerCommand"));
        COMMANDS.put("park", unexported("ParkCommand"));
        COMMANDS.put("discard", DiscardCommand.class);
        COMMANDS.put("replay", ReplayCommand.class);
        COMMANDS.put("trigger", TriggerCommand.class);
        COMMANDS.put("audit", AuditCommand.class);
        COMMANDS.put("check", CheckCommand.class);
        COMMANDS.put("try", TryCommand.class);
        COMMANDS.put("test", TestCommand.class);
        COMMANDS.put("what-if", WhatIfCommand.class);
        COMMANDS.put("user", UserCommand.class);
        COMMANDS.put("token", TokenCommand.class);
        COMMANDS.put("broker-account", BrokerAccountCommand.class);
        COMMANDS.put("preview", PreviewCommand.class);
        COMMANDS.put("backup", BackupCommand.class);
        COMMANDS.put("restore", RestoreCommand.class);
        COMMANDS.put("upgrade", unexported("UpgradeCommand"));
        COMMANDS.put("move-data", MoveDataCommand.class);
        COMMANDS.put("completion", CompletionCommand.class);
        COMMANDS.put("warm-up", WarmUpCommand.class);
    }

    private Main() {}

    /** A command whose class is package-private, since a public one would be promised to every later release. */
    private static Class<?> unexported(String name) {
        return requireNonNull(Class.forName(Main.class.getModule(), "waybill.app.commands." + name), name);
    }

    public static void main(String[] arguments) {
        System.exit(run(arguments, writer(FileDescriptor.out), writer(FileDescriptor.err)));
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine command = new CommandLine(new Main());
        // Reading the options of every subcommand is a noticeable part of a start.
        boolean known =
                arguments.length > 0 && COMMANDS.containsKey(arguments[0]) && !arguments[0].equals("completion");
        COMMANDS.forEach((name, type) -> {
            if (!known || name.equals(arguments[0])) {
                command.addSubcommand(name, type);
            }
        });
        command.setOut(out).setErr(err).setExpandAtFiles(false);
        command.setParameterExceptionHandler((problem, unused) -> wrongCall(problem, err));
        command.setExecutionExceptionHandler((failure, unused, parsed) -> failed(failure, err));
        try {
            if (arguments.length == 0) {
                command.usage(err);
                return ExitStatus.WRONG_CALL;
            }
            return command.execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int wrongCall(CommandLine.ParameterException problem, PrintWriter err) {
        String hint = problem instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? " Did you mean " + unmatched.getSuggestions().get(0) + "?"
                : "";
        String name = problem.getCommandLine().getCommandSpec().qualifiedName();
        err.println("waybill: " + Secrets.mask(Causes.sentence(String.valueOf(problem.getMessage()))) + hint + " See "
                + name + " --help.");
        return ExitStatus.WRONG_CALL;
    }

    private static int failed(Exception failure, PrintWriter err) {
        LoggerFactory.getLogger(Main.class).debug("The command failed", failure);
        boolean configuration = failure instanceof ConfigException || failure instanceof Migrations.RefusedException;
        boolean worded = configuration || failure instanceof Failure;
        String words = worded ? String.valueOf(failure.getMessage()) : Causes.describe(failure);
        words.lines().forEach(line -> err.println("waybill: " + Terminal.plain(line)));
        return configuration ? ExitStatus.WRONG_CALL : ExitStatus.FAILED;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Waybill " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
