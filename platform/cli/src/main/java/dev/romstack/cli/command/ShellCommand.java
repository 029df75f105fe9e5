package dev.romstack.cli.command;

import dev.romstack.cli.session.Session;
import dev.romstack.cli.shell.Shell;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** Opens the shell. */
@Command(name = "shell", description = "Run commands in one process that keeps models in memory while plugins change.")
final class ShellCommand extends Subcommand {
    private int status;

    @Override
    void run(Session session) {
        session.openWorkspace();
        session.withLease(lease -> lease.problems().forEach(session::warning));
        status = new Shell(session, Commands.parser(session), words -> execute(session, words)).run();
    }

    @Override
    int status() {
        return status;
    }

    /** The shell's own switches apply to every command in it. */
    private int execute(Session session, List<String> words) {
        List<String> line = new ArrayList<>(words);
        int end = line.contains("--") ? line.indexOf("--") : line.size();
        if (!line.get(0).startsWith("-")) {
            line.addAll(
                    end,
                    Stream.of(
                                    json ? "--json" : "",
                                    quiet && !verbose && !words.contains("--verbose") ? "--quiet" : "",
                                    verbose ? "--verbose" : "")
                            .filter(flag -> !flag.isEmpty() && !words.contains(flag))
                            .toList());
        }
        return Commands.execute(session, line.toArray(String[]::new));
    }
}
