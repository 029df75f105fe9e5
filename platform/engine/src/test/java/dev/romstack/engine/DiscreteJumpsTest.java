package dev.romstack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Option;
import dev.romstack.engine.output.SimulationRun;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.StudyReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A discrete model sees a jump at the sample that the user means, whichever way k Ts is rounded. */
class DiscreteJumpsTest {
    private static final int STEPS = 60;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"0.3", "0.1", "0.7", "0.0003", "1.1e-9", "230.7"})
    void jumpsOfEveryKind(String ts) throws IOException {
        String three = times(3, ts);
        String six = times(6, ts);
        String end = times(STEPS, ts);
        Files.writeString(
                folder.resolve("pulse.csv"),
                String.format(Locale.ROOT, "t,u%n0,0%n%1$s,0%n%1$s,1%n%2$s,1%n%2$s,0%n%3$s,0%n", three, six, end));
        Files.writeString(folder.resolve("samples.csv"), "1\n2\n3\n".repeat(STEPS));

        assertSees(ts, "pulse.csv", k -> k >= 3 && k < 6 ? 1 : 0);
        assertSees(ts, "samples.csv", k -> 1 + k % 3);
        assertSees(ts, "step(t - " + three + ") + heaviside(t - " + end + ")", k -> k == STEPS ? 2 : k >= 3 ? 1 : 0);
        assertSees(ts, "(t >= " + three + ") * (t < " + six + ")", k -> k >= 3 && k < 6 ? 1 : 0);
        assertSees(ts, "square(2 * pi * t / " + six + ")", k -> k % 6 < 3 ? 1 : -1);
        assertSees(ts, "sawtooth(2 * pi * t / " + six + ")", k -> k % 6 / 3.0 - 1);
        assertSees(ts, "floor(t / " + ts + ")", k -> k);
        assertSees(ts, "mod(t, " + three + ") / " + ts, k -> k % 3);
    }

    private static String times(int k, String ts) {
        return new BigDecimal(ts).multiply(BigDecimal.valueOf(k)).toString();
    }

    private void assertSees(String ts, String input, IntToDoubleFunction expected) throws IOException {
        String study = String.format(
                Locale.ROOT,
                "[model]%nuse = 'sum'%nts = %s%n[simulate]%ninput = ['%s']%nend = %s%nsamples = %d%n",
                ts,
                input,
                times(STEPS, ts),
                STEPS + 1);
        Lease lease = new Lease(List.of(Fakes.installed(Kind.MODEL, "sum", new Sum())), List.of(), () -> () -> {});
        List<Double> outputs = new ArrayList<>();
        new SimulationRun(
                        StudyReader.read(Files.writeString(folder.resolve("study.toml"), study)),
                        lease,
                        RunListener.SILENT,
                        new StepCache(1))
                .sample((t, y) -> outputs.add(y[0]));
        double sum = 0;
        for (int k = 0; k <= STEPS; k++) {
            sum += expected.applyAsDouble(k);
            assertEquals(sum, outputs.get(k), 1e-9, input + " at step " + k);
        }
    }

    record Clock(@Option(help = "Ts.") double ts) {}

    /** The sum of the inputs so far, the present one included. */
    private static final class Sum extends Fakes.Fake<Clock> implements ModelFactory<Clock> {
        Sum() {
            super(Clock.class);
        }

        @Override
        public Model create(Clock options, Context context) {
            DenseMatrix one = new DenseMatrix(new double[][] {{1}});
            return LinearSystem.of(one, one, one).withD(one).withSampleTime(options.ts());
        }
    }
}
