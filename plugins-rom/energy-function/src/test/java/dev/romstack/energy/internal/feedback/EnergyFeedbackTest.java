package dev.romstack.energy.internal.feedback;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunctions;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.PluginContract;
import dev.romstack.testkit.TestContext;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyFeedbackTest extends PluginContract<FeedbackOptions> {
    private static final double ETA = 5.0 / 9;
    private static final String WITH_ETA = "feedback.eta=" + ETA;

    /** w₂ to w₆ of the scalar model for that η, from the series of its exact energy. */
    private static final double[] SCALAR_SERIES = {9.0 / 5, 2.0 / 5, -13.0 / 60, -16.0 / 135, 119.0 / 5832};

    @TempDir
    Path folder;

    @Override
    protected EnergyFeedback plugin() {
        return new EnergyFeedback();
    }

    @Override
    protected Map<String, Object> settings() {
        return Map.of("degree", 4);
    }

    @ParameterizedTest
    @CsvSource({"2, automatic, 2", "0, automatic, 2", "-1, automatic, 1001", "2, rosenbrock, 2", "-0.5, dormand-prince, 3"})
    void aMassOnASpringCostsItsQuadraticForm(double a, String integrator, int samples) {
        // x₁'' = a x₁ + u, y = x₁, times an unsymmetric E. The Riccati equation is solved entry by entry.
        Model model = LinearSystem.of(matrix(2, a, 2, 3 * a, -1), matrix(2, 1, 3), matrix(1, 1, 0))
                .withE(matrix(2, 2, 1, -1, 3));
        double eta = 0.5;
        double w12 = (a + Math.sqrt(a * a + eta)) / eta;
        double w22 = Math.sqrt(2 * w12 / eta);
        double w11 = (eta * w12 - a) * w22;
        double expected = (9 * w11 - 6 * w12 + w22) / 2;

        JsonObject result = run(
                model,
                "feedback.degree=4",
                "simulate.x0=[3, -1]",
                "simulate.end=60",
                "simulate.samples=" + samples,
                "solvers.integrator=" + integrator);

        for (String key : List.of("cost", "linear_cost", "predicted_cost")) {
            assertEquals(expected, result.get(key).getAsDouble(), 1e-7 * expected, key);
        }
        assertContains(result.get("warnings").toString(), "no terms of degree 3 to 4", "the linear law");
    }

    @Test
    void aStiffSparseModelCostsTheSumOfItsParts() {
        // Decoupled states xᵢ' = −aᵢ xᵢ, each an output, cost xᵢ² / (4 aᵢ). The first has the input and a = −1.
        int n = 40;
        SparseBuilder a = new SparseBuilder(n, n);
        SparseBuilder c = new SparseBuilder(n, n);
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, 1);
        double expected = (1 + Math.sqrt(1.5)) / 0.5 / 2;
        for (int i = 0; i < n; i++) {
            a.add(i, i, i == 0 ? 1 : -Math.pow(i, 3));
            c.add(i, i, 1);
            expected += i == 0 ? 0 : 0.25 / Math.pow(i, 3);
        }
        double[] ones = new double[n];
        Arrays.fill(ones, 1);

        JsonObject result =
                run(LinearSystem.of(a.build(), b, c.build()).withX0(ones), "feedback.degree=2", "simulate.end=20");

        assertEquals(expected, result.get("cost").getAsDouble(), 1e-7 * expected);
    }

    @Test
    void theScalarCostFallsTowardsTheExactEnergy() {
        double x0 = 0.6;
        double optimum = exactScalarEnergy(x0);
        double lastExcess = Double.POSITIVE_INFINITY;
        double series = 0;
        for (int degree = 2; degree <= 6; degree++) {
            JsonObject result = run(
                    scalar(1, 0),
                    "feedback.degree=" + degree,
                    WITH_ETA,
                    "simulate.x0=" + x0,
                    "simulate.rtol=1e-12",
                    "simulate.atol=1e-14");
            double excess = result.get("cost").getAsDouble() / optimum - 1;
            series += SCALAR_SERIES[degree - 2] * Math.pow(x0, degree) / 2;

            assertTrue(excess > 0 && excess < lastExcess, "degree " + degree + ": " + excess + " after " + lastExcess);
            assertEquals(series, result.get("predicted_cost").getAsDouble(), 1e-13);
            lastExcess = excess;
        }
        assertTrue(lastExcess < 1e-5, "" + lastExcess);
    }

    @Test
    void massFeedthroughAndAJumpingInputAgreeWithScipy() throws IOException {
        String printed = Tools.python(folder, "scipy", """
                from math import sin
                from scipy.integrate import solve_ivp
                eta, w = 5 / 9, %s
                def signals(t, x, jump):
                    u = -eta * sum((k + 2) / 2 * w[k] * x ** (k + 1) for k in range(3)) + sin(3 * t) + jump
                    return 3 * x + 0.4 * u, u
                def rates(t, z, jump):
                    x = z[0]
                    y, u = signals(t, x, jump)
                    return [-2 * x + x * x - x ** 3 + u, (y * y + u * u / eta) / 2]
                z = [0.6, 0]
                for span, jump in (((0, 0.7), 0), ((0.7, 3), -2)):
                    z = solve_ivp(rates, span, z, 'DOP853', args=(jump,), rtol=1e-13, atol=1e-14).y[:, -1]
                print(z[1], *signals(3, z[0], -2))
                """.formatted(Arrays.toString(SCALAR_SERIES)));
        double[] expected = numbers(printed.strip(), " ");

        for (String integrator : List.of("dormand-prince", "rosenbrock", "trapezoid")) {
            JsonObject result = run(
                    scalar(2, 0.4),
                    "feedback.degree=4",
                    WITH_ETA,
                    "simulate.x0=0.6",
                    "simulate.input=sin(3 * t) - 2 * step(t - 0.7)",
                    "simulate.end=3",
                    "simulate.samples=2",
                    "solvers.integrator=" + integrator);

            // The fixed step is 0.003, and its method has order 2.
            double tolerance = integrator.equals("trapezoid") ? 1e-4 : 1e-7;
            assertEquals(expected[0], result.get("cost").getAsDouble(), tolerance, integrator);
            assertEquals(expected[1], lastRow("outputs.csv")[1], tolerance, integrator);
            assertEquals(expected[2], lastRow("controls.csv")[1], tolerance, integrator);
            assertContains(result.get("warnings").toString(), "include D u");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "rosenbrock"})
    void aHugeNarrowPulseFromRestCostsItsClosedForm(String integrator) {
        // For x' = u, y = x and η = 1 the law is −x. During the pulse, x = v (1 − exp(−s)) and u = v exp(−s).
        double v = 1e6;
        double width = 0.01;
        double reached = -Math.expm1(-width);
        double expected = v * v * (width - 2 * reached - Math.expm1(-2 * width) + reached * reached) / 2;

        JsonObject result = run(
                LinearSystem.of(matrix(1, 0), matrix(1, 1), matrix(1, 1)),
                "feedback.degree=2",
                "feedback.eta=1",
                "simulate.input=1e6 * (step(t - 1.1) - step(t - 1.11))",
                "simulate.end=20",
                "simulate.samples=2",
                "solvers.integrator=" + integrator);

        assertEquals(expected, result.get("cost").getAsDouble(), 1e-7 * expected);
    }

    @Test
    void farFromTheOriginTheSeriesDrivesTheStateAway() {
        // The law's x⁴ term has a positive coefficient, and outgrows the model's −x³.
        assertFails(
                NumericalException.class,
                () -> run(scalar(1, 0), "feedback.degree=5", WITH_ETA, "simulate.x0=10"),
                "law of degree 4",
                "blows up at t = ",
                "only near the origin");
    }

    @Test
    void aSavedEnergyServesAnyLowerDegree() throws IOException {
        String file = saved(EnergyFunction.Kind.FUTURE, ETA);

        JsonObject restored = run(scalar(1, 0), file, "feedback.degree=3", "simulate.x0=0.5");

        double control = -ETA * (SCALAR_SERIES[0] * 0.5 + 1.5 * SCALAR_SERIES[1] * 0.25);
        assertEquals(control, numbers(lines("controls.csv").get(1), ",")[1], 1e-13);
        assertContains(restored.get("inputs").toString(), "energy.npz");
        assertFails(InputException.class, () -> run(scalar(1, 0), file, "feedback.degree=5"), "of degree 4");
        assertFails(InputException.class, () -> run(scalar(1, 0), file, "feedback.eta=0.5"), "feedback.eta is 0.5");
    }

    @Test
    void anEnergyThatGivesNoLawIsRefused() {
        Model model = scalar(1, 0);
        assertFails(InputException.class, () -> run(model, saved(EnergyFunction.Kind.PAST, ETA)), "a past energy");
        assertFails(InputException.class, () -> run(model, saved(EnergyFunction.Kind.FUTURE, -0.25)), "positive eta");
        assertFails(InputException.class, () -> options(Map.of("degree", 3, "eta", 0)), "eta must be above 0");
        assertFails(InputException.class, () -> options(Map.of("degree", 1)), "at least 2");
        assertFails(InputException.class, () -> options(Map.of()), "degree = 4");
    }

    /** x' = −2x + x² − x³ + u, y = 3x + d u, with the state equation multiplied by the mass. */
    private static PolynomialSystem scalar(double mass, double d) {
        LinearSystem linear = LinearSystem.of(matrix(1, -2 * mass), matrix(1, mass), matrix(1, 3))
                .withD(matrix(1, d));
        return PolynomialSystem.builder(mass == 1 ? linear : linear.withE(matrix(1, mass)))
                .add(0, mass, 0, 0)
                .add(0, -mass, 0, 0, 0)
                .build();
    }

    /** Simpson's rule on dE/dx = x (a + √(a² + 9η)) / η, where a = −2 + x − x². */
    private static double exactScalarEnergy(double end) {
        int intervals = 2000;
        double sum = 0;
        for (int i = 1; i <= intervals; i++) {
            double x = end * i / intervals;
            double a = -2 + x - x * x;
            sum += (i == intervals ? 1 : i % 2 == 1 ? 4 : 2) * x * (a + Math.sqrt(a * a + 9 * ETA)) / ETA;
        }
        return sum * end / intervals / 3;
    }

    /** Saves the scalar model's energy of degree 4, and returns the study key that names it. */
    private String saved(EnergyFunction.Kind kind, double eta) throws IOException {
        Path file = folder.resolve(kind + "-energy.npz");
        TestContext context = new TestContext(new DirectSolverFactory().create(new NoOptions(), context()));
        new NpzFormat()
                .write(
                        EnergyFunctions.compute(scalar(1, 0), kind, eta, 4, context)
                                .variables(),
                        file);
        return "feedback.file=" + file;
    }

    private JsonObject run(Model model, String... assignments) {
        return Loops.run(folder.resolve("out"), model, assignments);
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve("out").resolve(file));
    }

    private double[] lastRow(String file) throws IOException {
        List<String> lines = lines(file);
        return numbers(lines.get(lines.size() - 1), ",");
    }

    private static double[] numbers(String line, String separator) {
        return Arrays.stream(line.split(separator))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The entries are listed row by row. */
    private static Matrix matrix(int rows, double... entries) {
        return new DenseMatrix(entries.length / rows, rows, entries, true)
                .transpose(new DenseMatrix(rows, entries.length / rows));
    }
}
