package dev.romstack.cli.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private final AtomicLong millis = new AtomicLong();

    private ProgressBar bar(boolean terminal) {
        return new ProgressBar(
                new PrintStream(screen, true, StandardCharsets.UTF_8), terminal, () -> millis.get() * 1_000_000);
    }

    @Test
    void appearsOnlyForLongWorkAndWipesItself() {
        ProgressBar bar = bar(true);
        bar.show("Solving", 0.1);
        assertEquals(0, screen.size());

        millis.set(1000);
        bar.show("Solving", 0.5);
        bar.show("Solving", 0.6);
        bar.clear();

        String line = "[############............]  50% Solving";
        assertEquals("\r" + line + "\r" + " ".repeat(line.length()) + "\r", screen.toString(StandardCharsets.UTF_8));
    }

    @Test
    void staysOutOfLogFiles() {
        ProgressBar bar = bar(false);
        bar.show("Solving", 0);
        millis.set(1000);
        bar.show("Solving", 0.5);
        bar.clear();
        assertEquals(0, screen.size());
    }
}
