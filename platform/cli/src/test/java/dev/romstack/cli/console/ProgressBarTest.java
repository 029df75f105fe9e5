package dev.romstack.cli.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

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

    @ParameterizedTest
    @CsvSource({"0, 0.01, 20, 80 s", "0.8, 0.001, 20, 3 min", "0.5, 0.00005, 200, 2 h 43 min", "0, 1e-6, 30000, 11 days"
    })
    void theTimeLeftFollowsFromWhatWasDoneInSight(double first, double perSecond, int seconds, String left) {
        ProgressBar bar = bar(true);

        for (int second = 0; second <= seconds; second++) {
            millis.set(1000L * second);
            bar.show("A part of it", 0.5);
            bar.show("Simulating", first + perSecond * second);
        }

        assertEquals("Simulating, " + left + " left", lastLine().substring(32).strip());
    }

    static Stream<Named<DoubleUnaryOperator>> unknownEnds() {
        return Stream.of(
                Named.of("hardly begun", t -> 1e-6 * t),
                Named.of("ever slower", t -> t / (t + 2)),
                Named.of("ever faster", t -> t * t * t / 1e6),
                Named.of("in a few leaps", t -> t < 5 ? 0 : t < 30 ? 0.5 : 0.9),
                Named.of("without a fraction", t -> Double.NaN));
    }

    @ParameterizedTest
    @MethodSource("unknownEnds")
    void noTimeIsGivenThatIsNotKnown(DoubleUnaryOperator fractionAt) {
        ProgressBar bar = bar(true);

        for (int tenth = 0; tenth <= 900; tenth++) {
            millis.set(100L * tenth);
            bar.show("Solving", fractionAt.applyAsDouble(tenth / 10.0));
        }

        assertFalse(screen.toString(StandardCharsets.UTF_8).contains("left"));
    }

    @Test
    void aTaskWithoutAFractionShowsNoPercentage() {
        ProgressBar bar = bar(false);

        for (int second = 0; second <= 20; second++) {
            millis.set(1000L * second);
            bar.show("Solving", Double.NaN);
        }

        assertEquals(
                "Solving: still running",
                screen.toString(StandardCharsets.UTF_8).strip());
    }

    @Test
    void aSlowStartIsForgottenAndALongNameCut() {
        ProgressBar bar = bar(true);
        for (int second = 0; second <= 70; second++) {
            millis.set(1000L * second);
            bar.show("x".repeat(100), second <= 20 ? 0.001 * second : 0.02 + 0.01 * (second - 20));
        }

        assertEquals("x, 48 s left", lastLine().substring(67));
    }

    @Test
    void aTaskThatBeginsAgainHasNoEstimateYet() {
        ProgressBar bar = bar(true);
        bar.show("Solving", 0);
        millis.set(10_000);
        bar.show("Solving", 0.9);
        millis.set(11_000);
        bar.show("Solving", 0.1);

        assertEquals("Solving", lastLine().substring(32).strip());
    }

    @Test
    void aLogGetsEverRarerLines() {
        ProgressBar bar = bar(false);
        for (int second = 0; second <= 200; second++) {
            millis.set(1000L * second);
            bar.show("Simulating", 0.6 + 0.002 * second);
        }

        assertEquals(
                List.of("Simulating: 63%, 3 min left", "Simulating: 69%, 3 min left", "Simulating: 81%, 95 s left"),
                screen.toString(StandardCharsets.UTF_8).lines().toList());
    }

    private String lastLine() {
        String all = screen.toString(StandardCharsets.UTF_8);
        return all.substring(all.lastIndexOf('\r') + 1);
    }

    @Test
    void shortWorkStaysOutOfLogFiles() {
        ProgressBar bar = bar(false);
        bar.show("Solving", 0);
        millis.set(1000);
        bar.show("Solving", 0.5);
        bar.clear();
        assertEquals(0, screen.size());
    }
}
