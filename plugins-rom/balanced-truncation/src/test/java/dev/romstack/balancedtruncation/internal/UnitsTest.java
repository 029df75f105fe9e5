package dev.romstack.balancedtruncation.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.balancedtruncation.internal.TruncationOptions.Variant;
import dev.romstack.linalg.internal.LyapunovFactory;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A change of the units of states, equations, time, inputs and outputs changes a reduction only by rounding. */
@Tag("large")
class UnitsTest {
    private static final List<LyapunovFactory> SOLVERS = List.of(
            new LyapunovFactory.SchurBased(),
            new LyapunovFactory.Sign(),
            new LyapunovFactory.Adi(),
            new LyapunovFactory.Automatic(),
            new LyapunovFactory.BySize());

    /** Twelve seeds give each of the first three solvers every pattern of units. */
    private static final int SEEDS = 12;

    @ParameterizedTest
    @EnumSource
    void everySolverGivesTheSameModelInAnyUnits(Specimen specimen) {
        LinearSystem model = specimen.model();
        for (Variant variant : Variant.values()) {
            Reduction expected = reduce(model, variant, SOLVERS.get(0));
            assertEquals(specimen.unstable, expected.details().get("unstable_order"));
            assertTrue(Models.errorAt(model, rom(expected), 0.3) <= bound(expected));
            for (int k = variant.ordinal(); k < SEEDS + 2; k += 2) {
                LyapunovFactory solver = SOLVERS.get(k < SEEDS ? k % 3 : k - SEEDS + 3);
                Rescaling units = new Rescaling(model, k);
                assertSame(expected, reduce(units.rescaled(), variant, solver), units, variant + ", seed " + k);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"THERMAL_WITH_MASS", "CONVECTION", "STRUCTURAL", "CASCADE", "DISCRETE_WITH_MASS"})
    void adiNeedsNoDenseMatricesInAnyUnits(Specimen specimen) {
        for (int seed = 0; seed < 8; seed++) {
            LinearSystem model = new Rescaling(specimen.model(), seed).rescaled();

            assertEquals(
                    "low-rank",
                    reduce(model, Variant.TRUNCATE, new LyapunovFactory.Adi())
                            .details()
                            .get("gramians"));
        }
    }

    @Test
    void aLongCompanionFormIsStableAndKeepsItsResponse() {
        int pairs = 24;
        double ratio = 0.7;
        Reduction reduction = reduce(Specimen.companion(pairs, ratio), Variant.TRUNCATE, SOLVERS.get(0));
        LinearSystem silent = LinearSystem.of(
                Models.matrix(Models.row(-1)), Models.matrix(Models.row(0)), Models.matrix(Models.row(0)));

        assertEquals(0, reduction.unrankedStates());
        assertTrue(bound(reduction) < 1e-3);
        for (double frequency : new double[] {0, 1e-4, 3e-4, 1e-3}) {
            double gain = 1;
            for (int pair = 0; pair < pairs; pair++) {
                double relative = frequency / Math.pow(ratio, pair);
                gain /= Math.hypot(1 - relative * relative, 1.5 * relative);
            }
            assertEquals(gain, Models.errorAt(rom(reduction), silent, frequency), bound(reduction));
        }
    }

    private static void assertSame(Reduction expected, Reduction actual, Rescaling units, String trial) {
        double largest = expected.singularValues()[0];
        assertEquals(expected.model().order(), actual.model().order(), trial);
        assertEquals(expected.details().get("unstable_order"), actual.details().get("unstable_order"), trial);
        for (int i = 0; i < expected.model().order() - expected.unrankedStates(); i++) {
            assertEquals(
                    expected.singularValues()[i], actual.singularValues()[i] / units.gain(), 1e-10 * largest, trial);
        }
        // The bound includes an allowance for rounding, which is itself only an estimate.
        assertEquals(bound(expected), bound(actual) / units.gain(), 1e-7 * largest, trial);
        for (double frequency : new double[] {0.03, 0.3, 3}) {
            assertEquals(
                    0, Models.errorAt(rom(expected), units.restored(rom(actual)), frequency), 1e-9 * largest, trial);
        }
    }

    private static Reduction reduce(LinearSystem model, Variant variant, LyapunovFactory solver) {
        TestContext empty = new TestContext();
        TestContext context = new TestContext(
                solver.create(new NoOptions(), empty), new DirectSolverFactory().create(new NoOptions(), empty));
        return new BalancedTruncation()
                .reduce(model, new TruncationOptions(Optional.empty(), Optional.of(1e-3), variant), context);
    }

    private static LinearSystem rom(Reduction reduction) {
        return (LinearSystem) reduction.model();
    }

    private static double bound(Reduction reduction) {
        return reduction.errorBound().orElseThrow();
    }
}
