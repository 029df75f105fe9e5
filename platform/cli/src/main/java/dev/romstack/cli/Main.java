package dev.romstack.cli;

import dev.romstack.cli.command.Commands;
import dev.romstack.cli.console.Console;
import dev.romstack.cli.session.Session;

/** The entry point of the {@code romstack} script. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Session session = new Session(Console.claimStandardStreams());
        // The hook also runs on Ctrl-C, where it lets the command drop its half-written files.
        Runtime.getRuntime().addShutdownHook(new Thread(session::close));
        System.exit(Commands.execute(session, arguments));
    }
}
