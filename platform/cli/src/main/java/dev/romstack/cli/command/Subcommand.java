package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.cli.console.Console.Verbosity;
import dev.romstack.engine.registry.Lease;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command, with the options that every command has. */
abstract class Subcommand {
    @Option(
            names = "--json",
            order = 101,
            description = "Print the result as JSON, and nothing else, to standard output.")
    boolean json;

    @Option(
            names = "--plugins",
            order = 102,
            paramLabel = "DIR",
            description = "Also load the plugin jars in this folder.")
    List<Path> pluginFolders = new ArrayList<>();

    @Option(
            names = "--threads",
            order = 103,
            paramLabel = "N",
            description = "Use at most N threads (default: all cores).")
    @Nullable
    Integer threads;

    @Option(names = "--quiet", order = 104, description = "Print only warnings and errors.")
    boolean quiet;

    @Option(names = "--verbose", order = 105, description = "Also print log messages and stack traces.")
    boolean verbose;

    final void start(Session session) {
        session.console().begin(verbose ? Verbosity.VERBOSE : quiet ? Verbosity.QUIET : Verbosity.NORMAL);
        if (threads != null) {
            if (threads < 1) {
                throw new InputException("--threads must be at least 1, not " + threads + ".");
            }
            System.setProperty("romstack.threads", threads.toString());
        }
        session.withLease(pluginFolders, lease -> run(session, lease));
    }

    abstract void run(Session session, Lease lease);
}
