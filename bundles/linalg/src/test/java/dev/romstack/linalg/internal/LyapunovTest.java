package dev.romstack.linalg.internal;

import static dev.romstack.linalg.Samples.around;
import static dev.romstack.linalg.Samples.assertClose;
import static dev.romstack.linalg.Samples.diagonal;
import static dev.romstack.linalg.Samples.disc;
import static dev.romstack.linalg.Samples.random;
import static dev.romstack.linalg.Samples.rotated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.internal.Equations.Factors;
import dev.romstack.linalg.internal.SignIteration.Verdict;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LyapunovTest {
    private final TestContext context = new TestContext();

    @ParameterizedTest
    @EnumSource
    void gramiansOfADiagonalSystemAreCauchyMatrices(DenseLyapunov solver) {
        double[] rates =
                IntStream.range(0, 40).mapToDouble(i -> Math.pow(1.4, i)).toArray();
        DenseMatrix ones = new DenseMatrix(40, 1, Diagonal.ones(40), false);
        DenseMatrix cauchy = new DenseMatrix(40, 40);
        IntStream.range(0, 1600).forEach(k -> cauchy.set(k / 40, k % 40, 1 / (rates[k / 40] + rates[k % 40])));
        LinearSystem system = LinearSystem.of(Dense.scaled(-1, diagonal(rates)), ones, Dense.transpose(ones));
        Gramians gramians = solver.gramians(system, context).orElseThrow();

        assertClose(cauchy, square(gramians.controllability()), 1e-13);
        assertClose(cauchy, square(gramians.observability()), 1e-13);
    }

    @ParameterizedTest
    @EnumSource
    void standardAndGeneralisedEquationsHoldInBothKindsOfTime(DenseLyapunov solver) {
        for (int n : new int[] {1, 2, 3, 67}) {
            DenseMatrix general = disc(n, 3, 1, n);
            for (DenseMatrix e : List.of(Dense.identity(n), general, square(general))) {
                assertSolves(solver, around(Dense.product(e, disc(n, -3, 1, 1))).withE(e));
                assertSolves(
                        solver,
                        around(Dense.product(e, disc(n, 0, 0.5, 2))).withE(e).withSampleTime(1));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void unreachedStatesAndMoreInputsThanStatesAreHandled(DenseLyapunov solver) {
        DenseMatrix a = new DenseMatrix(new double[][] {{-1, 5, 0, 0}, {-5, -1, 0, 0}, {0, 0, -1, 5}, {0, 0, -5, -1}});
        DenseMatrix b = new DenseMatrix(new double[][] {{1}, {0}, {0}, {0}});

        assertSolves(solver, LinearSystem.of(a, b, random(9, 4, 1)));
        assertSolves(solver, LinearSystem.of(rotated(a, 1), b, new DenseMatrix(1, 4)));
    }

    @ParameterizedTest
    @EnumSource
    void unstableAndMarginalSystemsHaveNoGramians(DenseLyapunov solver) {
        for (int seed = 0; seed < 20; seed++) {
            for (double[][] a : new double[][][] {
                {{0, 3, 0}, {-3, 0, 0}, {0, 0, -1}},
                {{0, 1, 0}, {0, 0, 0}, {0, 0, -1}},
                {{0.1, 0, 0}, {0, -2, 0}, {0, 0, -1}}
            }) {
                // B and C are zero, so that the factors themselves give no hint.
                LinearSystem hidden = LinearSystem.of(
                        rotated(new DenseMatrix(a), seed), new DenseMatrix(3, 1), new DenseMatrix(1, 3));
                assertTrue(solver.gramians(hidden, context).isEmpty());
            }
            for (double pole : new double[] {1, -1}) {
                assertTrue(solver.gramians(
                                around(rotated(diagonal(pole, pole), seed)).withSampleTime(1), context)
                        .isEmpty());
            }
        }
    }

    @Test
    void signIterationDecidesClearCasesWithoutHelp() {
        Equations stable = equations(disc(80, -1.2, 1, 1));
        SignIteration iteration = new SignIteration(stable, 0, 80);

        assertEquals(Verdict.SOLVED, iteration.run(fraction -> {}));
        assertResidual(
                stable.a(), Dense.identity(80), stable.b(), iteration.factors().zc(), false);
        assertEquals(Verdict.UNSTABLE, new SignIteration(equations(disc(80, -0.5, 1, 1)), 0, 80).run(fraction -> {}));
        assertEquals(Verdict.UNDECIDED, new SignIteration(stable, 0, 4).run(fraction -> {}));
    }

    @Test
    void seriesSolvesAClusteredEquationButNotOneWithAHiddenMarginalPole() {
        DenseMatrix a = disc(50, -1, 0.2, 1);
        DenseMatrix b = random(50, 2, 2);
        DenseMatrix probes = random(50, 8, 3);
        SmithSeries series = new SmithSeries(a, 30, () -> {});

        assertResidual(a, Dense.identity(50), b, series.factor(b, probes, false).orElseThrow(), false);
        assertResidual(
                Dense.transpose(a),
                Dense.identity(50),
                b,
                series.factor(b, probes, true).orElseThrow(),
                false);
        SmithSeries marginal = new SmithSeries(diagonal(-1, 0), 30, () -> {});
        assertTrue(marginal.factor(diagonal(1, 0), random(2, 8, 4), false).isEmpty());
    }

    @Tag("large")
    @Test
    void largeSignIterationIsAccurateAndClusteredPolesSelectTheSeries() {
        Equations equations = equations(disc(700, -1.5, 1, 1));
        SignIteration iteration = new SignIteration(equations, 0, 700);

        assertEquals(Verdict.SOLVED, iteration.run(fraction -> {}));
        assertResidual(
                equations.a(),
                Dense.identity(700),
                equations.b(),
                iteration.factors().zc(),
                false);
        assertTrue(
                SmithSeries.ifCheap(disc(700, -1, 0.05, 1), 0.05, 4, () -> {}).isPresent());
    }

    @Test
    void residualCheckSeesAWrongFactor() {
        // With A = −I / 2, B and Cᵀ are their own factors.
        Equations equations = equations(Dense.scaled(-0.5, Dense.identity(10)));

        assertEquals(0, equations.residual(new Factors(equations.b(), equations.ct())), 1e-15);
        assertTrue(equations.residual(new Factors(equations.b(), Dense.scaled(1 + 1e-8, equations.ct()))) > 1e-10);
    }

    @Tag("large")
    @ParameterizedTest
    @EnumSource(names = {"AUTOMATIC", "HAMMARLING"})
    void largeSystemGetsNarrowFactors(DenseLyapunov solver) {
        int n = 620;
        DenseMatrix a = rotated(
                diagonal(IntStream.range(0, n)
                        .mapToDouble(i -> -Math.pow(1.01, i))
                        .toArray()),
                1);
        Gramians gramians = assertSolves(solver, around(Dense.sum(a, 0.001, random(n, n, 2))));

        assertTrue(gramians.controllability().numColumns() < n / 4);
    }

    @ParameterizedTest
    @EnumSource
    void cancellationIsHonoured(DenseLyapunov solver) {
        context.cancel();
        assertThrows(CancellationException.class, () -> solver.gramians(around(diagonal(-1)), context));
    }

    private Gramians assertSolves(DenseLyapunov solver, LinearSystem system) {
        Gramians gramians = solver.gramians(system, context).orElseThrow();
        Matrix e = system.e().orElse(Dense.identity(system.order()));
        boolean discrete = system.sampleTime().isPresent();
        assertResidual(system.a(), e, system.b(), gramians.controllability(), discrete);
        assertResidual(
                Dense.transpose(system.a()),
                Dense.transpose(e),
                Dense.transpose(system.c()),
                gramians.observability(),
                discrete);
        return gramians;
    }

    private static void assertResidual(Matrix a, Matrix e, Matrix b, DenseMatrix z, boolean discrete) {
        DenseMatrix az = Dense.product(a, z);
        DenseMatrix ez = Dense.product(e, z);
        DenseMatrix terms = discrete
                ? Dense.sum(square(az), -1, square(ez))
                : Dense.sum(Dense.productTranspose(az, ez), 1, Dense.productTranspose(ez, az));
        assertClose(square(b), Dense.scaled(-1, terms), 1e-12);
    }

    private static Equations equations(DenseMatrix a) {
        return new Equations(a, random(a.numRows(), 2, 3), random(a.numRows(), 3, 4), false);
    }

    private static DenseMatrix square(Matrix z) {
        return Dense.productTranspose(z, z);
    }
}
