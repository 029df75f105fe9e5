package dev.romstack.energy.internal.balancing;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunctions;
import dev.romstack.formats.internal.NpzFormat;
import dev.romstack.linalg.Dense;
import dev.romstack.testkit.TestContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnergyBalancingTest {
    private static final LinearSystem OSCILLATOR = LinearSystem.of(
            Systems.matrix(new double[] {0, 1}, new double[] {-2, -3}),
            Systems.matrix(new double[] {0}, new double[] {1}),
            Systems.matrix(new double[] {1, 0}));

    /** The oscillator in the coordinates x₁ = ξ₁, x₂ = ξ₂ + ξ₁², which keep its input and output linear. */
    private static final PolynomialSystem DISGUISED = PolynomialSystem.builder(OSCILLATOR)
            .add(0, -1, 0, 0)
            .add(1, 3, 0, 0)
            .add(1, 2, 0, 1)
            .add(1, -2, 0, 0, 0)
            .build();

    private final TestContext context = Systems.context();

    @TempDir
    Path folder;

    /** For x' = −2x + u, y = 3x, the Riccati solutions are 9/5 and 1/5 at η = 5/9, and 3 and 1/3 at η = −1/3. */
    @ParameterizedTest
    @CsvSource({"0.5555555555555556,0.6", "-0.3333333333333333,1", "0,0.75"})
    void theSingularValueOfAScalarSystemIsTheClosedForm(double eta, double value) {
        LinearSystem scalar = LinearSystem.of(
                Systems.matrix(new double[] {-2}), Systems.matrix(new double[] {1}), Systems.matrix(new double[] {3}));

        assertEquals(value, Systems.reduce(scalar, 1, 2, eta, context).singularValues()[0], 1e-13);
    }

    @Test
    void degreeTwoSolvesBothRiccatiEquationsWithItsSingularValuesAndProjectsTheDriftExactly() {
        PolynomialSystem system = Systems.random(7, 3);

        Reduction reduction = Systems.reduce(system, 3, 2, 0.5, context);

        PolynomialSystem rom = (PolynomialSystem) reduction.model();
        DenseMatrix sigma = new DenseMatrix(3, 3);
        IntStream.range(0, 3).forEach(i -> sigma.set(i, i, reduction.singularValues()[i]));
        LinearSystem linear = rom.linearPart();
        assertEquals(0, riccatiResidual(linear.a(), linear.b(), linear.c(), sigma), 1e-12);
        assertEquals(
                0,
                riccatiResidual(
                        Dense.transpose(linear.a()), Dense.transpose(linear.c()), Dense.transpose(linear.b()), sigma),
                1e-12);
        DenseMatrix x = new DenseMatrix(3, 1, new double[] {0.4, -1, 2}, false);
        DenseMatrix full = new DenseMatrix(7, 1);
        system.addNonlinearTerm(
                Dense.product(reduction.bases().orElseThrow().v(), x).getData(), full.getData());
        double[] reduced = new double[3];
        rom.addNonlinearTerm(x.getData(), reduced);
        assertArrayEquals(
                Dense.transposeProduct(reduction.bases().orElseThrow().w(), full)
                        .getData(),
                reduced,
                1e-11);
    }

    /** Balancing does not depend on coordinates, so the exact result is the oscillator's linear reduced model. */
    @ParameterizedTest
    @CsvSource({"2,0.5", "3,0.5", "4,0.5", "5,0.5", "4,0", "4,-0.5"})
    void seesThroughAChangeOfCoordinatesUpToItsDegree(int degree, double eta) {
        Model exact = Systems.reduce(OSCILLATOR, 1, 2, eta, context).model();

        Model rom = Systems.reduce(DISGUISED, 1, degree, eta, context).model();

        double coarse = Systems.distance(Systems.response(exact, 0.02), Systems.response(rom, 0.02));
        double fine = Systems.distance(Systems.response(exact, 0.01), Systems.response(rom, 0.01));
        assertEquals(degree, Math.log(coarse / fine) / Math.log(2), 0.1);
        assertEquals(List.of(), context.warnings());
    }

    @ParameterizedTest
    @CsvSource({"3,1", "4,2", "5,3"})
    void theTransformationIsInputNormalAndOutputDiagonal(int degree, int seed) {
        int n = 4;
        PolynomialSystem given = Systems.random(n, seed);
        LinearBalancing linear =
                new LinearBalancing(given, new ChannelWeights(new double[] {1, 1}, new double[] {1, 1}), 0.5, context);
        PolynomialSystem system = linear.inputNormal(n, context).system();
        EnergyFunction past = EnergyFunctions.compute(system, EnergyFunction.Kind.PAST, 0.5, degree, context);
        EnergyFunction future = EnergyFunctions.compute(system, EnergyFunction.Kind.FUTURE, 0.5, degree, context);
        Monomials monomials = new Monomials(n, degree);

        double[][] phi = Transformation.of(
                Transformation.polynomial(past, monomials),
                Transformation.polynomial(future, monomials),
                linear.values(),
                monomials,
                degree,
                context);

        BiFunction<EnergyFunction, double[], Double> transformed = (energy, z) -> {
            double[] x = Arrays.stream(phi)
                    .mapToDouble(row -> monomials.value(row, z))
                    .toArray();
            return energy.evaluate(new DenseMatrix(n, 1, x, false), context).values(degree)[0];
        };
        double[][] defects = new double[2][2];
        for (int k = 0; k < 2; k++) {
            double size = 0.004 / (1 + k);
            double[] z = DoubleStream.of(1, -0.8, 0.6, 0.9)
                    .map(entry -> size * entry)
                    .toArray();
            defects[0][k] = transformed.apply(past, z)
                    - Arrays.stream(z).map(entry -> entry * entry / 2).sum();
            defects[1][k] = transformed.apply(future, z);
            for (int i = 0; i < n; i++) {
                double[] onAxis = new double[n];
                onAxis[i] = z[i];
                defects[1][k] -= transformed.apply(future, onAxis);
            }
        }
        for (double[] defect : defects) {
            assertEquals(degree + 1, Math.log(defect[0] / defect[1]) / Math.log(2), 0.2);
        }
    }

    @Test
    void theCurvedModelHasTheDerivativesThatIntegratorsNeed() {
        Model rom = Systems.reduce(Systems.random(5, 2), 3, 4, 0.5, context).model();
        InitialValueProblem problem =
                new InitialValueProblem(rom, (t, u) -> Arrays.setAll(u, j -> (1 + j) * t), 1e-8, 1e-10);
        double[] x = {0.1, -0.2, 0.15};
        double[] direction = {0.3, 0.5, -0.4};
        double h = 1e-6;
        double[] ahead = new double[3];
        double[] behind = new double[3];
        problem.rightHandSide(
                2 + h,
                IntStream.range(0, 3).mapToDouble(i -> x[i] + h * direction[i]).toArray(),
                ahead);
        problem.rightHandSide(
                2 - h,
                IntStream.range(0, 3).mapToDouble(i -> x[i] - h * direction[i]).toArray(),
                behind);
        problem.rightHandSide(7, x, new double[3]);

        double[] slope = Dense.product(problem.jacobian(2, x), new DenseMatrix(3, 1, direction, false))
                .getData();
        problem.addForcing(x, new double[] {1, 2}, slope);

        assertArrayEquals(
                IntStream.range(0, 3)
                        .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * h))
                        .toArray(),
                slope,
                1e-7);
    }

    @Test
    void aStoredCurvedModelRespondsAlike() {
        Model rom = Systems.reduce(Systems.random(5, 2), 3, 4, 0.5, context).model();

        Model loaded = StoredCurvedModel.read(stored(rom.variables()), Path.of("rom.npz"));

        assertArrayEquals(Systems.response(rom, 0.1), Systems.response(loaded, 0.1), 1e-12);
    }

    @Test
    void aDamagedFileIsRefused() {
        List<Variable> whole =
                Systems.reduce(DISGUISED, 1, 3, 0.5, context).model().variables();
        BiFunction<String, DenseMatrix, Dataset> changed = (name, value) -> stored(whole.stream()
                .map(variable -> variable.name().equals(name) ? new Variable.OfMatrix(name, value) : variable)
                .toList());
        Path file = Path.of("rom.npz");

        assertFails(
                InputException.class,
                () -> StoredCurvedModel.read(stored(whole.subList(0, whole.size() - 1)), file),
                "output_terms is missing");
        assertFails(
                InputException.class,
                () -> StoredCurvedModel.read(changed.apply("input_terms", new DenseMatrix(2, 2)), file),
                "2 x 2, not 1 x 4");
        assertFails(
                InputException.class,
                () -> StoredCurvedModel.read(changed.apply("exponents", Systems.matrix(new double[] {1e9})), file),
                "row 1 of exponents");
        assertFails(
                InputException.class,
                () -> StoredCurvedModel.read(changed.apply("exponents", new DenseMatrix(1_000_001, 1)), file),
                "more than a million rows");
        assertFails(
                InputException.class,
                () -> StoredCurvedModel.read(
                        changed.apply("drift_terms", Systems.matrix(new double[] {0, 0, Double.NaN, 0})), file),
                "NaN");
    }

    @Test
    void lowerDegreesAreItsRivals() {
        Reduction reduction = Systems.reduce(DISGUISED, 1, 4, 0.5, context);

        assertEquals(
                List.of("degree 2", "degree 3"), List.copyOf(reduction.rivals().keySet()));
        Model third = Systems.reduce(DISGUISED, 1, 3, 0.5, context).model();
        assertArrayEquals(
                Systems.response(third, 0.3),
                Systems.response(reduction.rivals().get("degree 3"), 0.3),
                1e-11);
    }

    @Test
    void aDegreeThatAddsNothingSaysSo() {
        Reduction odd = Systems.reduce(
                PolynomialSystem.builder(OSCILLATOR).add(1, -1, 0, 0, 0).build(), 1, 3, 0.5, context);
        Reduction whole = Systems.reduce(DISGUISED, 2, 3, 0.5, context);

        assertTrue(odd.model() instanceof PolynomialSystem && whole.model() instanceof PolynomialSystem);
        assertContains(context.warnings().get(0), "that of degree 2", "next term has degree 4");
        assertContains(context.warnings().get(1), "no further state");
    }

    @Test
    void anUnresolvablePastEnergyIsCutLinearlyFirst() {
        int n = 60;
        DenseMatrix a = new DenseMatrix(n, n);
        DenseMatrix b = new DenseMatrix(n, 1);
        for (int i = 0; i < n; i++) {
            a.set(i, i, -1 - 0.5 * i);
            b.set(i, 0, 1);
        }
        PolynomialSystem.Builder builder = PolynomialSystem.builder(LinearSystem.of(a, b, Dense.transpose(b)));
        IntStream.range(0, n).forEach(i -> builder.add(i, 0.1, i, i));

        Reduction reduction = Systems.reduce(builder.build(), 3, 3, 0.5, context);

        double[] values = reduction.singularValues();
        int intermediate = (int) reduction.details().get("intermediate_order");
        assertTrue(values[intermediate - 1] > 1e-8 * values[0] && values[intermediate] <= 1e-8 * values[0]);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void anUnstableModelIsBalancedForPositiveEtaOnly() {
        LinearSystem unstable = LinearSystem.of(
                Systems.matrix(new double[] {0, 1}, new double[] {2, -3}), OSCILLATOR.b(), OSCILLATOR.c());

        assertTrue(((LinearSystem) Systems.reduce(unstable, 1, 2, 1, context).model())
                        .a()
                        .get(0, 0)
                > 0);
        assertFails(NumericalException.class, () -> Systems.reduce(unstable, 1, 2, 0, context), "eta");
    }

    private Dataset stored(List<Variable> variables) {
        try {
            Path file = Files.createTempDirectory(folder, "model").resolve("rom.npz");
            new NpzFormat().write(variables, file);
            return new NpzFormat().open(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double riccatiResidual(Matrix a, Matrix b, Matrix c, DenseMatrix x) {
        DenseMatrix half = Dense.product(x, a);
        DenseMatrix gain = Dense.product(x, b);
        DenseMatrix linear = Dense.sum(Dense.sum(half, 1, Dense.transpose(half)), 1, Dense.transposeProduct(c, c));
        return Dense.norm(Dense.sum(linear, -0.5, Dense.productTranspose(gain, gain)));
    }
}
