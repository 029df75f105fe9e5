package dev.romstack.cli.console;

import java.io.PrintStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Shows the current task and the time that it still needs, once the work has taken a noticeable time: on a terminal in
 * one line that is redrawn, and elsewhere in ever rarer lines.
 */
final class ProgressBar {
    private static final long DELAY_NANOS = 300_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int WIDTH = 24;
    private static final int LONGEST_TEXT = 47;
    private static final int MOST_TASKS = 64;

    private final PrintStream err;
    private final boolean isTerminal;
    private final LongSupplier clock;

    /** By name, since a task's reports may alternate with those of its parts. */
    private final Map<String, Pace> paces = new HashMap<>();

    private boolean running;
    private long started;
    private long drawnAt;
    private String drawnTask = "";
    private int drawnLength;

    ProgressBar(PrintStream err, boolean isTerminal, LongSupplier clock) {
        this.err = err;
        this.isTerminal = isTerminal;
        this.clock = clock;
    }

    void show(String task, double fraction) {
        long now = clock.getAsLong();
        double done = Math.max(0, Math.min(fraction, 1));
        if (paces.size() > MOST_TASKS) {
            paces.clear();
        }
        Pace pace = paces.computeIfAbsent(task, unused -> new Pace());
        pace.add(now, done);
        if (isTerminal) {
            redraw(task, done, pace, now);
        } else if (pace.takeLogLine()) {
            err.println(task + ": " + (Double.isNaN(done) ? "still running" : percent(done)) + pace.remaining());
        }
    }

    private void redraw(String task, double done, Pace pace, long now) {
        if (!running) {
            running = true;
            started = now;
        }
        if (now - started < DELAY_NANOS
                || (drawnLength > 0 && task.equals(drawnTask) && now - drawnAt < REDRAW_NANOS)) {
            return;
        }
        String left = pace.remaining();
        int filled = (int) Math.round(done * WIDTH);
        draw(String.format(
                Locale.ROOT,
                "[%s%s] %4s %." + (LONGEST_TEXT - left.length()) + "s%s",
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                Double.isNaN(done) ? "" : percent(done),
                task,
                left));
        drawnAt = now;
        drawnTask = task;
    }

    private static String percent(double done) {
        return Math.round(100 * done) + "%";
    }

    /** Wipes the line and forgets the tasks. */
    void end() {
        clear();
        paces.clear();
    }

    /** Wipes the line, so that other text can be printed. */
    void clear() {
        if (drawnLength > 0) {
            draw("");
            err.print('\r');
            err.flush();
        }
    }

    /** Overwrites with spaces, which unlike escape codes works on every terminal. */
    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
        err.flush();
        drawnLength = line.length();
    }
}
