package dev.romstack.linalg;

import static dev.romstack.linalg.Samples.assertClose;
import static dev.romstack.linalg.Samples.diagonal;
import static dev.romstack.linalg.Samples.disc;
import static dev.romstack.linalg.Samples.random;
import static dev.romstack.linalg.Samples.rotated;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.InputException;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.internal.Diagonal;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiccatiTest {
    /** x = (a + √(a² + η b² c²)) / (η b²). For η = −1/3 the other roots, 9 and 1, are positive but do not stabilise. */
    @ParameterizedTest
    @CsvSource({
        "-2, 1, 3, 5, 9, 1.8",
        "-2, 3, 1, 5, 9, 0.2",
        "-2, 1, 3, -1, 3, 3",
        "-2, 3, 1, -1, 3, 0.33333333333333333",
        "-2, 1, 3, 0, 1, 2.25",
        "-2, 0, 3, 1, 1, 2.25",
        "-2, 1, 0, 1, 1, 0",
        "-2, 1, 0, -1, 1, 0",
        "2, 1, 3, 5, 9, 9",
        "2, 1, 0, 1, 2, 8",
        "0, 2, 3, 1, 1, 1.5",
        "2, 1, 3, 1e-30, 1, 4e30",
        "-2, 1, 3, 1e-30, 1, 2.25",
        "-2, 1, 3, 1e40, 1, 3e-20",
        "-2e100, 1e-20, 3e120, 5, 9, 1.8e140"
    })
    void scalarEquationsGiveTheStabilisingRoot(double a, double b, double c, double top, double bottom, double x) {
        Riccati riccati = solve(diagonal(a), diagonal(b), diagonal(c), top / bottom);

        assertEquals(x, riccati.solution().get(0, 0), 1e-14 * x);
        assertEquals(x, Math.pow(Dense.norm(riccati.factor()), 2), 1e-14 * x);
    }

    /** The optimal gains of a chain of integrators are the coefficients of a Butterworth polynomial: 1, 2, 2. */
    @Test
    void aTripleIntegratorInAnyUnitsGetsButterworthPoles() {
        for (double unit : new double[] {1, 1e-7, 1e7}) {
            DenseMatrix a = new DenseMatrix(new double[][] {{0, unit, 0}, {0, 0, 1 / unit}, {0, 0, 0}});
            DenseMatrix b = new DenseMatrix(new double[][] {{0}, {0}, {1}});
            DenseMatrix c = new DenseMatrix(new double[][] {{1, 0, 0}});

            DenseMatrix x = Riccati.solve(a, b, c, 1, new TestContext()).solution();

            assertArrayEquals(
                    new double[] {1, 2, 2}, new double[] {x.get(2, 0), x.get(2, 1) / unit, x.get(2, 2)}, 1e-10);
        }
    }

    @Test
    void theDoubleIntegratorHasItsTextbookSolution() {
        DenseMatrix a = new DenseMatrix(new double[][] {{0, 1}, {0, 0}});
        DenseMatrix b = new DenseMatrix(new double[][] {{0}, {1}});
        DenseMatrix expected = new DenseMatrix(new double[][] {{Math.sqrt(3), 1}, {1, Math.sqrt(3)}});

        assertClose(expected, solve(a, b, Dense.identity(2), 1).solution(), 1e-14);
    }

    @Test
    void agreesWithScipy(@TempDir Path folder) {
        int n = 30;
        DenseMatrix b = random(n, 4, 2);
        DenseMatrix c = random(3, n, 3);
        double[][] shiftsAndEtas = {{-1.5, 0.5}, {-1.5, 0}, {-1.5, -0.0002}, {-0.7, 1}, {-0.7, 0.001}};
        String script = """
                import numpy as np, scipy.linalg as la
                disc, b, c = %s, %s, %s
                for shift, eta in %s:
                    a, q = disc + shift * np.eye(len(disc)), c.T @ c
                    x = la.solve_continuous_are(a, b, q, np.eye(4) / eta) if eta else la.solve_continuous_lyapunov(a.T, -q)
                    print(*x.ravel().tolist(), sep=",")
                """.formatted(numpy(disc(n, 0, 1, 1)), numpy(b), numpy(c), Arrays.deepToString(shiftsAndEtas));
        List<String> lines =
                Tools.python(folder, "numpy, scipy", script).lines().toList();

        for (int i = 0; i < shiftsAndEtas.length; i++) {
            double[] expected = Arrays.stream(lines.get(i).split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            Riccati riccati = solve(disc(n, shiftsAndEtas[i][0], 1, 1), b, c, shiftsAndEtas[i][1]);

            assertClose(new DenseMatrix(n, n, expected, false), riccati.solution(), 1e-10);
            assertClose(riccati.solution(), Dense.productTranspose(riccati.factor(), riccati.factor()), 1e-14);
            assertTrue(riccati.residual() < 1e-14, "residual " + riccati.residual());
        }
    }

    /** For A = S − δ I with a skew S, and C = Bᵀ = I, X is a multiple of I whatever the frequencies. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, 1e-10", "1e-6, -0.5e-12", "1e-6, 0"})
    void lightlyDampedModelsAreSolved(double damping, double eta) {
        DenseMatrix any = random(20, 20, 10);
        DenseMatrix a = Dense.shifted(Dense.sum(any, -1, Dense.transpose(any)), -damping);
        DenseMatrix identity = Dense.identity(20);
        double rate = Math.sqrt(damping * damping + eta);

        Riccati riccati = solve(a, identity, identity, eta);

        // Rounding moves a pole by ε ‖A‖, which counts relative to its decay in closed loop.
        assertClose(Dense.scaled(1 / (damping + rate), identity), riccati.solution(), 1e-15 * Dense.norm(a) / rate);
    }

    /** With A = −I, B = I and C = Q diag(σ) Qᵀ, the eigenvalues of X are σ² / (1 + √(1 + η σ²)). */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0, -0.5})
    void theFactorResolvesEigenvaluesFarBelowRounding(double eta) {
        double[] sigma =
                IntStream.range(0, 12).mapToDouble(i -> Math.pow(10, -i)).toArray();
        DenseMatrix identity = Dense.identity(sigma.length);

        double[] roots = Svd.valuesOf(solve(Dense.scaled(-1, identity), identity, rotated(diagonal(sigma), 4), eta)
                .factor());

        for (int i = 0; i < sigma.length; i++) {
            assertEquals(sigma[i] / Math.sqrt(1 + Math.sqrt(1 + eta * sigma[i] * sigma[i])), roots[i], 1e-14);
        }
    }

    @ParameterizedTest
    @CsvSource({"-0.7, 1", "-1.5, 0", "-1.5, -0.0002"})
    void theUnitsOfTheStatesDoNotMatter(double centre, double eta) {
        int n = 25;
        DenseMatrix a = disc(n, centre, 1, 5);
        DenseMatrix b = random(n, 3, 6);
        DenseMatrix c = random(2, n, 7);
        DenseMatrix even = solve(a, b, c, eta).solution();
        double[] units =
                new Random(8).doubles(n, -12, 12).map(e -> Math.pow(10, e)).toArray();
        double[] inverse = Diagonal.inverse(units);
        Diagonal.scale(inverse, a, units);
        Diagonal.scale(Diagonal.ones(2), c, units);

        DenseMatrix uneven = solve(a, Diagonal.times(inverse, b), c, eta).solution();

        Diagonal.scale(inverse, uneven, inverse);
        assertClose(even, uneven, 1e-11);
    }

    /** Decoupled states with rates from 1 to 1e9, one of them unstable, mixed by a rotation. */
    @Test
    void aStiffModelKeepsItsSlowPart() {
        double[] poles = IntStream.range(0, 10)
                .mapToDouble(i -> i == 0 ? 1 : -Math.pow(10, i))
                .toArray();
        double[] roots =
                Arrays.stream(poles).map(a -> 1 / (Math.hypot(a, 1) - a)).toArray();
        DenseMatrix identity = Dense.identity(poles.length);

        Riccati riccati = solve(rotated(diagonal(poles), 9), identity, identity, 1);

        // Rounding the rotated A moves its slow pole by ε 1e9.
        assertClose(rotated(diagonal(roots), 9), riccati.solution(), 1e-6);
    }

    /** The gain of 3 / (s + 2) is 3/2, so a solution exists just for η > −4/9. */
    @Test
    void theLimitOfEtaIsSharp() {
        double eta = -4.0 / 9 * (1 - 1e-8);
        double x = solve(diagonal(-2), diagonal(1), diagonal(3), eta).solution().get(0, 0);

        assertEquals(9 / (2 + 2e-4), x, 1e-10);
        assertRefused(diagonal(-2), diagonal(1), diagonal(3), -4.0 / 9 * (1 + 1e-8), "Raise eta", "H-infinity");
        assertRefused(disc(30, -1.5, 1, 1), random(30, 4, 2), random(3, 30, 3), -1, "Raise eta", "H-infinity");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.01})
    void anUnstableModelNeedsAPositiveEta(double eta) {
        assertRefused(diagonal(2), diagonal(1), diagonal(3), eta, "Raise eta above 0");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5", "0, 0.5", "1, 0", "1, -0.5"})
    void noEtaHelpsIfAPoleIsOutOfReach(double pole, double eta) {
        DenseMatrix a = diagonal(pole, -1, -2);
        DenseMatrix b = diagonal(0, 1, 1);

        assertRefused(a, b, Dense.identity(3), eta, "no eta can help", "not stabilisable");
        assertRefused(rotated(a, 3), rotated(b, 3), Dense.identity(3), eta, "no eta can help", "not stabilisable");
    }

    @Test
    void anUnseenIntegratorHasNoStabilisingSolution() {
        assertRefused(diagonal(0, -1), Dense.identity(2), diagonal(0, 1), 0.5, "no eta can help", "imaginary axis");
    }

    /** Rounding splits the Hamiltonian's double eigenvalue on the axis, so that a nearby equation has a solution. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5})
    void anUnseenPoleOnTheAxisIsFoundInAnyCoordinates(double frequency) {
        DenseMatrix a = diagonal(0, 0, -1, -2);
        a.set(0, 1, frequency);
        a.set(1, 0, -frequency);
        for (int seed = 0; seed < 20; seed++) {
            DenseMatrix c = rotated(diagonal(0, 0, 1, 1), seed);
            assertRefused(rotated(a, seed), Dense.identity(4), c, 0.5, "no eta can help", "imaginary axis");
        }
    }

    @Test
    void refusesBadArgumentsAndCanBeCancelled() {
        DenseMatrix one = diagonal(1);
        TestContext cancelled = new TestContext();
        cancelled.cancel();

        assertFails(InputException.class, () -> solve(one, one, one, Double.NaN), "eta", "finite");
        assertThrows(IllegalArgumentException.class, () -> solve(one, diagonal(1, 1), one, 1));
        assertThrows(CancellationException.class, () -> Riccati.solve(one, one, one, 1, cancelled));
    }

    private static Riccati solve(DenseMatrix a, DenseMatrix b, DenseMatrix c, double eta) {
        return Riccati.solve(a, b, c, eta, new TestContext());
    }

    private static void assertRefused(DenseMatrix a, DenseMatrix b, DenseMatrix c, double eta, String... parts) {
        assertFails(NumericalException.class, () -> solve(a, b, c, eta), parts);
    }

    private static String numpy(DenseMatrix matrix) {
        return "np.reshape(%s, (%d, %d), order='F')"
                .formatted(Arrays.toString(matrix.getData()), matrix.numRows(), matrix.numColumns());
    }
}
