package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.cli.console.Console;
import dev.romstack.engine.registry.PluginFailure;
import dev.romstack.engine.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns every failure into one message and an exit status. */
final class Failures {
    static final int BAD_INPUT = 2;
    static final int TARGET_NOT_MET = 4;
    private static final int OUR_BUG = 1;
    private static final int REFUSED = 3;
    private static final int INTERRUPTED = 130;

    private Failures() {}

    /** Prints the message and returns the status. */
    static int report(Throwable failure, Console console) {
        if (failure instanceof CancellationException) {
            console.note("Interrupted. Earlier results are untouched.");
            return INTERRUPTED;
        }
        if (failure instanceof ParameterException usage) {
            console.error(usageMessage(usage));
            return BAD_INPUT;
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

    private static String usageMessage(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        List<String> unmatched = failure instanceof UnmatchedArgumentException extra
                ? extra.getUnmatched()
                : command.getUnmatchedArguments();
        String name = command.getCommandSpec().qualifiedName();
        if (!unmatched.isEmpty() && unmatched.get(0).startsWith("-")) {
            String flag = unmatched.get(0).split("=", 2)[0];
            List<String> flags = command.getCommandSpec().options().stream()
                    .map(OptionSpec::longestName)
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
}
