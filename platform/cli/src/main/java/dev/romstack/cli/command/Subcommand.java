package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.cli.console.Console.Verbosity;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.text.Json;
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

    /** Returns the exit status, or throws. */
    final int start(Session session) {
        session.console().begin(verbose ? Verbosity.VERBOSE : quiet ? Verbosity.QUIET : Verbosity.NORMAL);
        if (quiet && verbose) {
            session.warning("--quiet has no effect beside --verbose.");
        }
        if (threads != null) {
            if (threads < 1) {
                throw new InputException("--threads must be at least 1, not " + threads + ".");
            }
            System.setProperty("romstack.threads", threads.toString());
        }
        pluginFolders.forEach(folder -> session.platform().watch(folder));
        run(session);
        return status();
    }

    abstract void run(Session session);

    /** The exit status of a run that threw nothing. */
    int status() {
        return 0;
    }

    /** Tells what was done: as JSON if asked, else in words unless quiet. */
    final void tell(Session session, Object result, String summary) {
        if (json) {
            session.console().print(Json.write(result));
        } else {
            session.console().summarise(summary);
        }
    }
}
