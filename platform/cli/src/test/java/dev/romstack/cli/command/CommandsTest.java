package dev.romstack.cli.command;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.cli.console.Console;
import dev.romstack.cli.session.Session;
import dev.romstack.cli.shell.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandsTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(screen, true, StandardCharsets.UTF_8);
    private final Session session = new Session(new Console(stream, stream, false));

    @Test
    void aFlagThatALaterOneReplacesDrawsAWarning() {
        session.close();

        Commands.execute(session, "reduce m --method a --order 3 --order=5 --out o".split(" ", -1));

        assertContains(screen.toString(StandardCharsets.UTF_8), "warning: --order '3' has no effect");
    }

    @Test
    void aFlagMayBeRepeatedWithItsValue() {
        session.close();

        // The command gets as far as the closed session.
        assertEquals(130, Commands.execute(session, "list", "--quiet", "--quiet"));
        assertEquals(130, Commands.execute(session, "reduce m --method a --tol 1e-3 --tol 0.001".split(" ", -1)));
    }

    /** The shutdown hook closes the session while the script's thread still has lines to run. */
    @Test
    void aScriptEndsWhenTheProcessIsTerminated() {
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream("list\nlist\nlist\n".getBytes(StandardCharsets.UTF_8)));
        System.setProperty("romstack.interactive", "false");
        try {
            Shell shell = new Shell(session, Commands.parser(session), words -> {
                session.close();
                return Commands.execute(session, words.toArray(String[]::new));
            });

            assertEquals(130, shell.run());
        } finally {
            System.setIn(keyboard);
            System.clearProperty("romstack.interactive");
        }
        assertEquals(
                List.of("Interrupted. Earlier results are untouched."),
                screen.toString(StandardCharsets.UTF_8).lines().toList());
    }
}
