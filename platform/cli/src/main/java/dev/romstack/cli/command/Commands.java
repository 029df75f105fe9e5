package dev.romstack.cli.command;

import dev.romstack.cli.console.Console;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.Release;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.study.Repetitions;
import dev.romstack.engine.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Parses a command line and runs its command. */
@Command(
        name = "romstack",
        description = "Turns a large simulation model into a small one, and measures its error.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        sortSynopsis = false,
        usageHelpWidth = 100)
public final class Commands {
    private Commands() {}

    /** Returns the exit status. */
    public static int execute(Session session, String... arguments) {
        try {
            return dispatch(
                    session, parser(relevant(offered(session), arguments)).parseArgs(arguments));
        } catch (RuntimeException | Error e) {
            // A command that outlasts its grace finds the platform gone, and may fail in any way.
            return Failures.report(session.isClosed() ? new CancellationException() : e, session.console());
        }
    }

    /** The commands that the session offers. */
    public static CommandLine parser(Session session) {
        return parser(offered(session));
    }

    private static List<Object> offered(Session session) {
        List<Object> commands = new ArrayList<>(List.of(
                new ReduceCommand(),
                new SimulateCommand(),
                new ResponseCommand(),
                new PodCommand(),
                new EnergyCommand(),
                new RunCommand(),
                new ExportCommand(),
                new ListCommand(),
                new DescribeCommand(),
                new PluginCommands()));
        commands.addAll(
                session.workspace().isPresent()
                        ? List.of(
                                new WorkspaceCommands.Load(),
                                new WorkspaceCommands.Results(),
                                new WorkspaceCommands.Drop())
                        : List.of(new ShellCommand()));
        return commands;
    }

    /** Reading the options of every command would slow each start, so one that is named stands alone. */
    private static List<Object> relevant(List<Object> commands, String... arguments) {
        List<Object> named = commands.stream()
                .filter(command -> arguments.length > 0
                        && command.getClass()
                                .getAnnotation(Command.class)
                                .name()
                                .equals(arguments[0]))
                .toList();
        return named.isEmpty() ? commands : named;
    }

    private static CommandLine parser(List<Object> commands) {
        CommandLine parser = new CommandLine(new Commands());
        commands.forEach(parser::addSubcommand);
        // An argument that starts with @ is a name like any other, not a file of further arguments.
        return parser.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    /** The last of a repeated flag counts, and the parser would drop the others in silence. */
    private static void warnOfRepetitions(CommandLine command, Console console) {
        for (OptionSpec flag : command.getParseResult().matchedOptionsSet()) {
            List<String> values = flag.stringValues();
            String name = flag.longestName();
            if (name.equals("--set")) {
                Repetitions.overridden(values).forEach(console::warning);
            } else if (!flag.isMultiValue()) {
                values.stream()
                        .filter(value -> !Repetitions.sameValue(
                                Setting.given(value, name), Setting.given(values.get(values.size() - 1), name)))
                        .forEach(value -> console.warning(name + " " + Names.quoted(value) + " has no effect: a later "
                                + name + " replaces it."));
            }
        }
    }

    private static int dispatch(Session session, ParseResult parsed) {
        List<CommandLine> chain = parsed.asCommandLineList();
        CommandLine last = chain.get(chain.size() - 1);
        if (chain.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
            session.console().print("romstack " + Release.VERSION + "\n");
            return 0;
        }
        if (chain.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            session.console().print(last.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return 0;
        }
        if (last.getCommand() instanceof Subcommand command) {
            warnOfRepetitions(last, session.console());
            return command.start(session);
        }
        session.console().note(last.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
        return Failures.BAD_INPUT;
    }
}
