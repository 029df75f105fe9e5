package dev.romstack.cli.console;

import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line on a terminal that shows the current task. It appears only once the work has taken a noticeable time. */
final class ProgressBar {
    private static final long DELAY_NANOS = 300_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int WIDTH = 24;
    private static final int LONGEST_TASK = 44;

    private final PrintStream terminal;
    private final boolean enabled;
    private final LongSupplier clock;
    private boolean running;
    private long started;
    private long drawnAt;
    private String drawnTask = "";
    private int drawnLength;

    ProgressBar(PrintStream terminal, boolean enabled, LongSupplier clock) {
        this.terminal = terminal;
        this.enabled = enabled;
        this.clock = clock;
    }

    void show(String task, double fraction) {
        if (!enabled) {
            return;
        }
        long now = clock.getAsLong();
        if (!running) {
            running = true;
            started = now;
        }
        if (now - started < DELAY_NANOS
                || (drawnLength > 0 && task.equals(drawnTask) && now - drawnAt < REDRAW_NANOS)) {
            return;
        }
        double done = fraction > 0 ? Math.min(fraction, 1) : 0;
        int filled = (int) Math.round(done * WIDTH);
        draw(String.format(
                Locale.ROOT,
                "[%s%s] %3d%% %." + LONGEST_TASK + "s",
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                Math.round(100 * done),
                task));
        drawnAt = now;
        drawnTask = task;
    }

    /** Wipes the line, so that other text can be printed. */
    void clear() {
        if (drawnLength > 0) {
            draw("");
            terminal.print('\r');
            terminal.flush();
        }
    }

    /** Overwrites with spaces, which unlike escape codes works on every terminal. */
    private void draw(String line) {
        terminal.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
        terminal.flush();
        drawnLength = line.length();
    }
}
