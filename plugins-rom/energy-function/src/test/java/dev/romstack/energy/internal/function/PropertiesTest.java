package dev.romstack.energy.internal.function;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction.Evaluation;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PropertiesTest {
    private static final double STEP = 1e-5;

    private final TestContext context = new TestContext();

    /** The sizes take several blocks at their degree, and most poles are complex, so pairs fall on the edges. */
    @ParameterizedTest
    @CsvSource({
        "FUTURE, 0.5, 70, 3, 2",
        "PAST, -2, 41, 3, 2",
        "FUTURE, -0.5, 19, 4, 2 3",
        "PAST, 1, 17, 4, 2 3",
        "FUTURE, 0, 13, 5, 2 3 4",
        "PAST, 0, 9, 6, 2 4 5",
        "FUTURE, 1, 7, 7, 2 3 6 9",
        "PAST, 0.5, 2, 6, 2 3",
        "FUTURE, 0.5, 1, 5, 2 4"
    })
    void residualFallsWithTheNextDegree(Kind kind, double eta, int n, int degree, String driftDegrees) {
        int[] drift = Arrays.stream(driftDegrees.split(" ", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        for (long seed = 1; seed <= 3; seed++) {
            assertOrders(Models.random(seed, n, kind == Kind.PAST ? n + 2 : 2, drift), kind, eta, degree);
        }
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void denseAndFactoredTermsOfReducedModelsAreSolvedToo(Kind kind) {
        PolynomialSystem full = Models.random(4, 120, 1, 2, 3);
        DenseMatrix basis = Models.gaussian(new Random(5), 120, 11, 0.4);
        assertOrders(full.project(Models.random(6, 11, 12).linearPart(), basis, basis), kind, 0.5, 5);
        PolynomialSystem factored = PolynomialSystem.builder(
                        Models.random(7, 10, 12).linearPart())
                .addFactored(
                        Dense.block(basis, 0, 0, 10, 3),
                        List.of(Dense.block(basis, 10, 0, 3, 10), Dense.block(basis, 20, 0, 3, 10)))
                .build();
        assertOrders(factored, kind, 0.5, 4);
    }

    @Test
    void degreesThatNoChainOfTermsReachesVanish() {
        EnergyFunction energy = EnergyFunctions.compute(Models.random(1, 3, 2, 4, 6), Kind.FUTURE, 0.5, 11, context);
        // The terms raise a degree by 3 and by 5.
        assertArrayEquals(
                new int[] {3, 4, 6, 9},
                IntStream.rangeClosed(2, 11).filter(energy::vanishes).toArray());
        assertArrayEquals(new double[81], energy.tensor(4));
        LinearSystem linear = Models.random(1, 3, 2).linearPart();
        assertTrue(EnergyFunctions.compute(EnergyFunctions.polynomial(linear), Kind.PAST, 0.5, 50, context)
                .vanishes(50));
    }

    @ParameterizedTest
    @CsvSource({"37, 3", "11, 4", "7, 6"})
    void gradientsAndTheLawAgreeWithDifferences(int n, int top) {
        PolynomialSystem model = Models.random(n, n, 2, 2, 3);
        LinearSystem linear = model.linearPart();
        EnergyFunction energy = EnergyFunctions.compute(model, Kind.FUTURE, 0.7, top, context);
        DenseMatrix x = Models.along(model, 0.5);
        DenseMatrix around = new DenseMatrix(n, 2 * n);
        for (int k = 0; k < 2 * n; k++) {
            Dense.setBlock(around, 0, k, x);
            around.add(k / 2, k, k % 2 == 0 ? STEP : -STEP);
        }
        Evaluation nearby = energy.evaluate(around, context);
        DenseMatrix b = Lu.of(linear.e().orElseThrow()).solve(linear.b());
        for (int degree = 2; degree <= top; degree++) {
            DenseMatrix gradient = energy.evaluate(x, context).gradients(degree);
            DenseMatrix controls = Dense.scaled(-0.7, Dense.transposeProduct(b, nearby.gradients(degree)));
            EnergyFunction.Law law = energy.law(degree, context);
            double[] values = nearby.values(degree);
            double[] u = new double[2];
            DenseMatrix jacobian = new DenseMatrix(2, n);
            law.jacobian(x.getData(), jacobian);
            for (int i = 0; i < n; i++) {
                assertEquals((values[2 * i] - values[2 * i + 1]) / (2 * STEP), gradient.get(i, 0), 1e-9);
                law.control(Columns.get(around, 2 * i), u);
                assertArrayEquals(Columns.get(controls, 2 * i), u, 1e-14);
                for (int input = 0; input < 2; input++) {
                    double difference = controls.get(input, 2 * i) - controls.get(input, 2 * i + 1);
                    assertEquals(difference / (2 * STEP), jacobian.get(input, i), 1e-9);
                }
            }
        }
    }

    @Test
    void fullTensorsAreSymmetricAndGiveTheValuesAtManyStates() {
        int n = 11;
        EnergyFunction energy = EnergyFunctions.compute(Models.random(2, n, 2, 2, 3), Kind.FUTURE, 0.5, 4, context);
        DenseMatrix states = Models.gaussian(new Random(3), n, 300, 0.2);
        Evaluation evaluation = energy.evaluate(states, context);
        double[] expected = new double[300];
        for (int degree = 2; degree <= 4; degree++) {
            double[] w = energy.tensor(degree);
            for (int place = 0; place < w.length; place++) {
                // A rotation and an exchange generate every permutation.
                assertEquals(w[place], w[place / n + place % n * (w.length / n)], 1e-14);
                assertEquals(w[place], w[place - place % (n * n) + place % n * n + place / n % n], 1e-14);
                for (int column = 0; column < 300; column++) {
                    double term = w[place] / 2;
                    for (int k = 0, rest = place; k < degree; k++, rest /= n) {
                        term *= states.get(rest % n, column);
                    }
                    expected[column] += term;
                }
            }
            assertArrayEquals(expected, evaluation.values(degree), 1e-13);
        }
        assertEquals(0, energy.evaluate(new DenseMatrix(n, 0), context).values(4).length);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void unitsOfStatesAndEquationsDoNotMatter(Kind kind) {
        PolynomialSystem model = Models.reactionDiffusion(7, 1);
        LinearSystem linear = model.linearPart();
        double[] units = {1e-9, 3, 1e8, 7e-4, 1e5, 2e-7, 1e10};
        double[] weights = {1e6, 1e-6, 5, 1e9, 1e-8, 1, 3e3};
        DenseMatrix right = Models.diagonal(units);
        DenseMatrix left = Models.diagonal(weights);
        LinearSystem scaled = LinearSystem.of(
                        Dense.product(left, Dense.product(linear.a(), right)),
                        Dense.product(left, linear.b()),
                        Dense.product(linear.c(), right))
                .withE(Dense.product(left, Dense.product(linear.e().orElseThrow(), right)));
        EnergyFunction energy = EnergyFunctions.compute(model.project(scaled, right, left), kind, 0.5, 6, context);
        double value = energy.evaluate(Lu.of(right).solve(Models.along(model, 1)), context)
                .values(6)[0];
        assertEquals(kind == Kind.FUTURE ? 7.826758982 : 9.787351676, 100 * value, 1e-9);
        assertEquals(List.of(), context.warnings());
    }

    /** With aᵢⱼ = −bᵢ bⱼ / (σᵢ + σⱼ) and c = bᵀ, both Gramians are diag σ, and so for η = 0 is Y. */
    @Test
    void balancedRealisationPassesHoweverFastItsSingularValuesFall() {
        int n = 10;
        double[] sigma =
                IntStream.range(0, n).mapToDouble(i -> Math.pow(0.01, i)).toArray();
        DenseMatrix b = Models.column(IntStream.range(0, n)
                .mapToDouble(i -> Math.sqrt((1 + i) * sigma[i]))
                .toArray());
        DenseMatrix a = new DenseMatrix(n, n);
        for (int k = 0; k < n * n; k++) {
            a.set(k % n, k / n, -b.get(k % n, 0) * b.get(k / n, 0) / (sigma[k % n] + sigma[k / n]));
        }
        PolynomialSystem model = PolynomialSystem.builder(LinearSystem.of(a, b, Dense.transpose(b)))
                .add(0, 1, 0, 1)
                .build();
        double[] w2 = EnergyFunctions.compute(model, Kind.PAST, 0, 3, context).tensor(2);
        for (int k = 0; k < n * n; k++) {
            assertEquals(k % n == k / n ? 1 : 0, w2[k] * Math.sqrt(sigma[k % n] * sigma[k / n]), 1e-11);
        }
        assertEquals(List.of(), context.warnings());
    }

    /** Every pole is −1, with a single eigenvector. */
    @Test
    void defectiveClosedLoopIsSolved() {
        PolynomialSystem model = Models.random(8, 12, 1, 2, 3);
        DenseMatrix chain = Dense.scaled(-1, Dense.identity(12));
        Dense.setBlock(chain, 0, 1, Dense.sum(Dense.block(chain, 0, 1, 11, 11), 0.5, Dense.identity(11)));
        LinearSystem linear = LinearSystem.of(
                chain, model.linearPart().b(), model.linearPart().c());
        assertOrders(model.project(linear, Dense.identity(12), Dense.identity(12)), Kind.FUTURE, 0, 4);
    }

    private void assertOrders(PolynomialSystem model, Kind kind, double eta, int top) {
        EnergyFunction energy = EnergyFunctions.compute(model, kind, eta, top, context);
        for (int degree = 2; degree <= top; degree++) {
            // As near the origin as rounding allows: the residual is 1e-9 of the quadratic terms.
            double t = Math.pow(1e-9, 1.0 / (degree - 1));
            DenseMatrix states = Models.gaussian(new Random(degree), model.order(), 20, t / Math.sqrt(model.order()));
            double far = size(energy.evaluate(states, context).residuals(degree));
            double near =
                    size(energy.evaluate(Dense.scaled(0.5, states), context).residuals(degree));
            assertEquals(degree + 1, Math.log(far / near) / Math.log(2), 0.25);
        }
    }

    private static double size(double[] residuals) {
        return Dense.norm(Models.column(residuals));
    }
}
