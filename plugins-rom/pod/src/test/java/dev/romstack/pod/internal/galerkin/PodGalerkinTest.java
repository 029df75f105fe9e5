package dev.romstack.pod.internal.galerkin;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Entries;
import dev.romstack.api.Experiment;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Svd;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;

class PodGalerkinTest {
    private final TestContext context = Runs.context();

    @Test
    void modesOfTwoRunsMatchABatchSvdOfTheWeightedSnapshots() {
        LinearSystem rod = Runs.rod(30);
        Reduction reduction = Runs.reduce(
                rod, Map.of("order", 4, "input", List.of("1", "sin(7 * t)"), "end", 2, "samples", 81), context);

        DenseMatrix x = Dense.joinColumns(
                Runs.states(rod, Runs.experiment(rod, "1", 2, 81)),
                Runs.states(rod, Runs.experiment(rod, "sin(7 * t)", 2, 81)));
        DenseMatrix weighted = new DenseMatrix(30, 162);
        Entries.forEach(x, (i, j, value) -> weighted.set(i, j, value * Math.sqrt(j % 81 % 80 == 0 ? 0.0125 : 0.025)));
        Matrix root =
                DenseCholesky.factorize(Dense.copyOf(rod.e().orElseThrow())).getU();
        Svd batch = Svd.of(Dense.product(Dense.copyOf(root), weighted));
        double[] sigma = batch.values();
        DenseMatrix cosines = Dense.transposeProduct(
                batch.u(4),
                Dense.product(
                        Dense.copyOf(root), reduction.bases().orElseThrow().v()));
        for (int i = 0; i < 4; i++) {
            assertEquals(sigma[i], reduction.singularValues()[i], 1e-9 * sigma[0]);
            assertEquals(1, Math.abs(cosines.get(i, i)), 1e-9);
        }
        double error = tail(sigma, 4) / tail(sigma, 0);
        assertEquals(error, (Double) reduction.details().getOrDefault("projection_error", 0.0), 0.01 * error);
        assertEquals("mass", reduction.details().get("inner_product"));
        assertEquals(List.of(), context.warnings());

        int order = Runs.reduce(
                        rod,
                        Map.of("tol", 1.5 * error, "input", List.of("1", "sin(7 * t)"), "end", 2, "samples", 81),
                        context)
                .model()
                .order();
        assertTrue(tail(sigma, 3) > 1.5 * tail(sigma, 4));
        assertEquals(4, order);
    }

    @Test
    void theDefaultHorizonFollowsTheSlowestPole() {
        // The rod's slowest pole is −π²/4, and five time constants are 2.03.
        assertEquals(2.0, horizon(Runs.rod(40)));
        assertEquals(50, horizon(system(new double[][] {{-1e-3, 2}, {-2, -1e-3}})));
        assertEquals(0.05, horizon(system(new double[][] {{0, 1}, {0, -100}})));
        // 5 / −log 0.999 = 4997.5 steps.
        assertEquals(
                4998 * 0.5,
                horizon(system(new double[][] {{0.999, 0}, {0, 0.5}}).withSampleTime(0.5)));
    }

    @Test
    void aMechanicalModelIsProjectedInItsEnergy() {
        LinearSystem chain = chain(10);
        Reduction reduction = Runs.reduce(chain, Map.of("order", 5, "samples", 201), context);

        assertEquals("energy", reduction.details().get("inner_product"));
        assertEquals("galerkin", reduction.details().get("projection"));
        assertStable(reduction);
        assertContains(String.join("\n", context.warnings()), "no training input", "amplitude 1 ");
        Reduction.Bases bases = reduction.bases().orElseThrow();
        DenseMatrix identity =
                Dense.transposeProduct(bases.w(), Dense.product(chain.e().orElseThrow(), bases.v()));
        assertEquals(0, Dense.norm(Dense.shifted(identity, -1)), 1e-12);
    }

    @Test
    void anUnstableGalerkinModelIsStabilisedOrElseNamed() {
        // Both poles are −1, but vᵀ A v > 0 for the leading mode v, which mixes both states.
        LinearSystem sheared = system(new double[][] {{-1, 10}, {0, -1}}).withX0(new double[] {0, 1});
        Map<String, Object> settings = new HashMap<>(Map.of("order", 1, "input", "0", "end", 1));
        Reduction stabilised = Runs.reduce(sheared, settings, context);
        assertEquals("lyapunov", stabilised.details().get("projection"));
        assertStable(stabilised);
        assertEquals(List.of(), context.warnings());

        settings.put("projection", "galerkin");
        Runs.reduce(sheared, settings, context);
        assertContains(String.join("\n", context.warnings()), "is unstable");
    }

    @Test
    void anUnsymmetricMassMatrixAndAnInitialStateSurviveAtFullOrder() {
        LinearSystem model = system(new double[][] {{-1, 0.5}, {0, -3}})
                .withE(new DenseMatrix(new double[][] {{2, 1}, {0, 1}}))
                .withX0(new double[] {1, -2});
        Reduction reduction = Runs.reduce(model, Map.of("order", 3, "input", "1", "end", 5), context);

        assertEquals("identity", reduction.details().get("inner_product"));
        assertEquals(0, Runs.outputError(model, reduction.model(), Runs.experiment(model, "cos(t)", 5, 51)), 1e-7);
        assertContains(String.join("\n", context.warnings()), "The order is 2, not 3");
    }

    @Test
    void definitenessIsToldAtAnySize() {
        for (int n : new int[] {50, 1500}) {
            Matrix stiffness = Runs.rod(n).a();
            for (double diagonal : new double[] {2.001, 1.9}) {
                SparseBuilder matrix = new SparseBuilder(n, n);
                Entries.forEach(
                        stiffness, (row, column, value) -> matrix.add(row, column, row == column ? diagonal : -1));
                // The eigenvalues are the diagonal less 2 cos(k π / (n + 1)).
                assertEquals(diagonal > 2, Definiteness.holds(matrix.build(), context));
            }
        }
    }

    @Test
    void theProposedInputSpansTheTrainingRangeButDiffers() {
        LinearSystem rod = Runs.rod(4);
        Experiment training = Runs.experiment(rod, "300 + 2 * sin(t)", 100, 1001);
        Experiment unseen =
                Runs.experiment(rod, Signals.unseen(List.of(training), 1).get(0).text(), 100, 1001);
        double[] u = new double[1];
        double swing = 0;
        double difference = 0;
        for (double t : unseen.times()) {
            unseen.input().evaluate(t, u);
            swing = Math.max(swing, Math.abs(u[0] - 300));
            difference = Math.max(difference, Math.abs(u[0] - 300 - 2 * Math.sin(t)));
        }
        assertEquals(2, swing, 0.1);
        assertTrue(difference > 2);
    }

    @Test
    void refusesWhatItCannotTrainOn() {
        LinearSystem rod = Runs.rod(4);
        assertFails(InputException.class, () -> Runs.reduce(rod, Map.of("input", "0"), context), "no modes");
        assertFails(
                InputException.class,
                () -> Runs.reduce(rod, Map.of("inner_product", "energy"), context),
                "offers its energy");
        LinearSystem twoInputs = LinearSystem.of(rod.a(), new DenseMatrix(4, 2), rod.c());
        assertFails(
                InputException.class,
                () -> Runs.reduce(twoInputs, Map.of("input", List.of("1", "t", "2"), "end", 1), context),
                "Training run 2",
                "2 inputs");
    }

    private double horizon(LinearSystem system) {
        return Horizon.of(system, StateNorm.of(system, system, GalerkinOptions.Norm.IDENTITY, context), context);
    }

    private static void assertStable(Reduction reduction) {
        Eigenvalues poles = Eigenvalues.of(
                reduction.model().as(LinearSystem.class).orElseThrow().a());
        assertTrue(IntStream.range(0, poles.size()).allMatch(i -> poles.real(i) < 0));
    }

    private static double tail(double[] values, int from) {
        return Arrays.stream(values).skip(from).reduce(0, Math::hypot);
    }

    private static LinearSystem system(double[][] a) {
        return LinearSystem.of(
                new DenseMatrix(a), new DenseMatrix(new double[][] {{1}, {1}}), new DenseMatrix(new double[][] {{1, 1}
                }));
    }

    /** The rod's matrices as mass and stiffness, with the damping M / 2. */
    static LinearSystem chain(int n) {
        LinearSystem rod = Runs.rod(n);
        DenseMatrix a = new DenseMatrix(2 * n, 2 * n);
        DenseMatrix e = Dense.identity(2 * n);
        DenseMatrix b = new DenseMatrix(2 * n, 1);
        Dense.setBlock(a, 0, n, Dense.identity(n));
        Dense.setBlock(a, n, 0, Dense.copyOf(rod.a()));
        Dense.setBlock(a, n, n, Dense.scaled(-0.5, rod.e().orElseThrow()));
        Dense.setBlock(e, n, n, Dense.copyOf(rod.e().orElseThrow()));
        b.set(n, 0, 1);
        return LinearSystem.of(a, b, Dense.transpose(b)).withE(e);
    }
}
