package dev.romstack.pod.internal.galerkin;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Entries;
import dev.romstack.api.Experiment;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Svd;
import dev.romstack.testkit.TestContext;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeimTest {
    private static final Map<String, Object> TRAINING = Map.of(
            "order",
            8,
            "points",
            10,
            "input",
            List.of("2 * square(5 * t)", "2 * sin(8 * t^2)"),
            "end",
            2,
            "samples",
            101);

    private final TestContext context = Runs.context();

    @Test
    void pointsMatchScipysPivotedQr() {
        // scipy.linalg.qr(U.T, pivoting=True)[2][:6]; the pivots depend only on the span of U.
        assertArrayEquals(
                new int[] {0, 5, 20, 40, 49, 28}, Deim.points(Svd.of(waves()).u(6), context));
    }

    @Test
    void aTermInTheSpanOfTheBasisIsInterpolatedExactly() {
        DenseMatrix f = Dense.product(waves(), new DenseMatrix(6, 1, new double[] {1, -2, 3, 0.5, 4, -1}, false));
        Deim deim = Deim.of(Svd.of(waves()).u(6), Dense.identity(100), context);
        double[] sampled =
                Arrays.stream(deim.points()).mapToDouble(row -> f.get(row, 0)).toArray();

        assertArrayEquals(
                f.getData(),
                Dense.product(deim.out(), new DenseMatrix(6, 1, sampled, false)).getData(),
                1e-13);
    }

    @Test
    void aSineReactionIsFollowedOnAnUnseenInput() {
        Reaction full = new Reaction(60, true);
        Model reduced = Runs.reduce(full, TRAINING, context).model();
        Experiment unseen = Runs.experiment(full, "1 + cos(3 * t)", 3, 61);

        assertEquals(0, Runs.outputError(full, reduced, unseen), 1e-3);
        assertTrue(Runs.outputError(full, full.linearPart(), unseen) > 0.5, "the term must matter");
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 400})
    void anEvaluationTouchesAsMuchAtAnySizeAndAllocatesNothing(int n) {
        Reaction full = new Reaction(n, true);
        NonlinearSystem reduced = (NonlinearSystem) Runs.reduce(
                        full,
                        Map.of("order", 5, "points", 4, "input", "2 * sin(3 * t)", "end", 2, "samples", 51),
                        context)
                .model();
        double[] x = {1, 0.1, 0, 0, 0};
        double[] sum = new double[5];
        Entries.Visitor visitor = (row, column, value) -> sum[row] += value;
        reduced.addNonlinearTerm(x, sum);
        reduced.jacobian(x, visitor);
        com.sun.management.ThreadMXBean thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        full.rowsEvaluated = 0;
        long before = thread.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < 1000; call++) {
            reduced.addNonlinearTerm(x, sum);
            reduced.jacobian(x, visitor);
        }

        assertTrue(thread.getCurrentThreadAllocatedBytes() - before < 1000, "less than a byte a call");
        assertEquals(2 * 4 * 1000, full.rowsEvaluated);
        assertEquals(2 * 4, full.statesNeeded);
    }

    @Test
    void aModelWithoutRowsGivesTheSameTermAndAWarning() {
        Model own = Runs.reduce(new Reaction(20, true), TRAINING, context).model();
        Model byDefault =
                Runs.reduce(new Reaction(20, false), TRAINING, context).model();

        assertArrayEquals(term(own), term(byDefault), 1e-12);
        assertContains(String.join("\n", context.warnings()), "evaluates all 20");
    }

    @Test
    void forcedOnAPolynomialThatItResolvesItGivesTheExactProjection() {
        PolynomialSystem full = PolynomialSystem.builder(Runs.rod(20))
                .add(3, -0.2, 3, 3, 3)
                .add(11, 0.1, 2, 9)
                .build();
        Reduction reduction = Runs.reduce(
                full, Map.of("order", 8, "deim", true, "input", "sin(8 * t^2)", "end", 2, "samples", 101), context);
        Reduction.Bases bases = reduction.bases().orElseThrow();
        PolynomialSystem reduced = (PolynomialSystem) reduction.model();

        assertEquals(2, reduction.details().get("deim_points"));
        assertArrayEquals(term(full.project(reduced.linearPart(), bases.v(), bases.w())), term(reduced), 1e-12);
    }

    private static double[] term(Model model) {
        double[] f = new double[8];
        ((NonlinearSystem) model).addNonlinearTerm(new double[] {1, -0.3, 0.2, 0.1, 0, 0.05, 0, 0.01}, f);
        return f;
    }

    /** (1 − x) cos(3 π μ (x + 1)) exp(−(1 + x) μ) at 100 points of [0, 1], for μ = 1, 1.4, …, 3. */
    private static DenseMatrix waves() {
        DenseMatrix waves = new DenseMatrix(100, 6);
        for (int i = 0; i < 100; i++) {
            for (int j = 0; j < 6; j++) {
                double x = i / 99.0;
                double mu = 1 + 0.4 * j;
                waves.set(i, j, (1 - x) * Math.cos(3 * Math.PI * mu * (x + 1)) * Math.exp(-(1 + x) * mu));
            }
        }
        return waves;
    }
}
