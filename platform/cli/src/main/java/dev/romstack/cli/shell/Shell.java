package dev.romstack.cli.shell;

import dev.romstack.api.io.TextInput;
import dev.romstack.cli.console.Console;
import dev.romstack.cli.session.Places;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.Release;
import dev.romstack.engine.files.FileProblems;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser;
import org.jline.reader.SyntaxError;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine;

/** Reads commands from a terminal, with history and completion, or as a script from standard input. */
public final class Shell {
    private static final int BAD_INPUT = 2;

    private final Session session;
    private final CommandLine commands;
    private final ToIntFunction<List<String>> executor;
    private final DefaultParser parser = new DefaultParser().eofOnUnclosedQuote(true);
    private boolean ended;

    /** The executor runs the words of one line and returns their exit status. */
    public Shell(Session session, CommandLine commands, ToIntFunction<List<String>> executor) {
        this.session = session;
        this.commands = commands;
        this.executor = executor;
        if (File.separatorChar == '\\') {
            parser.setEscapeChars(new char[0]);
        }
    }

    /** Returns 0 after a conversation, and after a script the status of its first command that failed. */
    public int run() {
        try {
            return Console.isInteractive() ? converse() : runScript();
        } catch (IOException e) {
            throw FileProblems.reading(Path.of("standard input"), e);
        }
    }

    private int runScript() throws IOException {
        BufferedReader script = TextInput.reader(System.in);
        int status = 0;
        for (String line = script.readLine(); line != null; line = ended ? null : script.readLine()) {
            int own = execute(line);
            status = status == 0 ? own : status;
        }
        return status;
    }

    private int converse() throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .provider("jni")
                .dumb(true)
                .build()) {
            terminal.handle(Terminal.Signal.INT, signal -> session.setInterrupted(true));
            LineReader reader = reader(terminal);
            session.console()
                    .status("romstack " + Release.VERSION + ". 'help' lists the commands; Tab completes; 'exit' ends.");
            while (!ended) {
                try {
                    execute(reader.readLine("romstack> "));
                } catch (UserInterruptException e) {
                    session.console().status("'exit' or Ctrl-D ends the shell.");
                } catch (EndOfFileException e) {
                    ended = true;
                }
            }
            return 0;
        }
    }

    private LineReader reader(Terminal terminal) {
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(parser)
                .completer(new Completion(session, commands))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
        try {
            Files.createDirectories(Places.history().resolveSibling(""));
            builder.variable(LineReader.HISTORY_FILE, Places.history());
        } catch (IOException e) {
            session.warning("History will not be saved: cannot create the folder of " + Places.history() + ".");
        }
        return builder.build();
    }

    private int execute(String line) {
        if (line.isBlank() || line.strip().startsWith("#")) {
            return 0;
        }
        List<String> words;
        try {
            words = new ArrayList<>(parser.parse(line.strip(), 0, Parser.ParseContext.ACCEPT_LINE)
                    .words());
        } catch (SyntaxError e) {
            session.console().error("A quote is not closed in: " + line);
            return BAD_INPUT;
        }
        if (words.isEmpty() || List.of("exit", "quit").contains(words.get(0))) {
            ended = !words.isEmpty();
            return 0;
        }
        if (words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        words.replaceAll(word -> word.startsWith("~/") ? System.getProperty("user.home") + word.substring(1) : word);
        session.setInterrupted(false);
        int status = executor.applyAsInt(words);
        ended = session.isClosed();
        return status;
    }
}
