package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.cli.console.Console;
import dev.romstack.engine.Release;
import dev.romstack.engine.registry.PluginFailure;
import dev.romstack.engine.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs its command, and turns every failure into one message and an exit status. */
@Command(
        name = "romstack",
        description = "Turns a large simulation model into a small one, and measures its error.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100)
public final class Commands {
    private static final int DONE = 0;
    private static final int OUR_BUG = 1;
    private static final int BAD_INPUT = 2;
    private static final int REFUSED = 3;
    private static final int INTERRUPTED = 130;

    private Commands() {}

    /** Returns the exit status. */
    public static int execute(Session session, String... arguments) {
        Console console = session.console();
        try {
            return dispatch(session, parser().parseArgs(arguments));
        } catch (ParameterException e) {
            console.error(usageMessage(e));
            return BAD_INPUT;
        } catch (RuntimeException | Error e) {
            return report(e, console);
        }
    }

    private static CommandLine parser() {
        CommandLine parser = new CommandLine(new Commands())
                .addSubcommand(new ReduceCommand())
                .addSubcommand(new RunCommand())
                .addSubcommand(new ExportCommand())
                .addSubcommand(new ListCommand())
                .addSubcommand(new DescribeCommand());
        // An argument that starts with @ is a name like any other, not a file of further arguments.
        return parser.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    private static int dispatch(Session session, ParseResult parsed) {
        List<CommandLine> chain = parsed.asCommandLineList();
        CommandLine last = chain.get(chain.size() - 1);
        if (chain.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            session.console().print("romstack " + Release.VERSION + "\n");
        } else if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            session.console().print(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (last.getCommand() instanceof Subcommand command) {
            command.start(session);
        } else {
            session.console()
                    .note(last.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
            return BAD_INPUT;
        }
        return DONE;
    }

    private static String usageMessage(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        List<String> unmatched = failure instanceof UnmatchedArgumentException extra
                ? extra.getUnmatched()
                : command.getUnmatchedArguments();
        String name = command.getCommandSpec().qualifiedName();
        if (!unmatched.isEmpty() && unmatched.get(0).startsWith("-")) {
            String flag = unmatched.get(0).split("=", 2)[0];
            List<String> flags = command.getCommandSpec().options().stream()
                    .map(option -> option.longestName())
                    .toList();
            return name + " has no option " + Names.quoted(flag) + ". " + Names.alternatives(flag, flags);
        }
        if (!unmatched.isEmpty() && !command.getSubcommands().isEmpty()) {
            return name + " has no command " + Names.quoted(unmatched.get(0)) + ". "
                    + Names.alternatives(
                            unmatched.get(0), command.getSubcommands().keySet());
        }
        return failure.getMessage() + ". See '" + name + " --help'.";
    }

    private static int report(Throwable failure, Console console) {
        if (failure instanceof CancellationException) {
            console.note("Interrupted. Earlier results are untouched.");
            return INTERRUPTED;
        }
        console.trace(failure);
        if (failure instanceof InputException || failure instanceof NumericalException) {
            console.error(String.valueOf(failure.getMessage()));
            return failure instanceof InputException ? BAD_INPUT : REFUSED;
        }
        if (failure instanceof OutOfMemoryError) {
            console.error(String.format(
                    Locale.ROOT,
                    "The run needs more than the %.3g GiB of memory that it may use. Raise the limit with "
                            + "ROMSTACK_JAVA_OPTS=-Xmx..., or use a smaller model.",
                    Runtime.getRuntime().maxMemory() / (double) (1 << 30)));
            return BAD_INPUT;
        }
        console.error(
                failure instanceof PluginFailure
                        ? failure.getMessage() + ". This is a bug in that plugin; --verbose shows where."
                        : "romstack failed: " + failure + ". This is a bug; --verbose shows where.");
        return OUR_BUG;
    }
}
