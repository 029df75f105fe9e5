package dev.romstack.reactiondiffusion.internal;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.testkit.ModelContract;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;

class ReactionDiffusionTest extends ModelContract<ReactionDiffusionOptions> {
    @Override
    protected ReactionDiffusion plugin() {
        return new ReactionDiffusion();
    }

    /** No two alike, so that no coefficient can stand in for another. */
    @Override
    protected Map<String, Object> settings() {
        return Map.of(
                "elements",
                8,
                "length",
                5.0,
                "diffusion",
                0.7,
                "convection",
                1.3,
                "reaction",
                0.2,
                "quadratic",
                -0.9,
                "cubic",
                1.7);
    }

    /** Three Gauss points integrate the weak form exactly, since its degree is 4. */
    @Test
    void theEquationsAreTheWeakFormByQuadrature() {
        PolynomialSystem model = model(settings());
        double h = 5.0 / 8;
        double[] nodal = new Random(1).doubles(9, -1, 1).toArray();
        nodal[0] = 0;
        nodal[8] = 0;
        double[] load = new double[9];
        double[] mass = new double[9];
        for (int element = 0; element < 8; element++) {
            double slope = (nodal[element + 1] - nodal[element]) / h;
            for (int point = -1; point <= 1; point++) {
                double s = (1 + point * Math.sqrt(0.6)) / 2;
                double weight = h * (point == 0 ? 8 : 5) / 18;
                double z = nodal[element] + s * h * slope;
                double source = -1.3 * slope + z * (0.2 + z * (-0.9 + z * 1.7));
                load[element] += weight * (source * (1 - s) + 0.7 * slope / h);
                load[element + 1] += weight * (source * s - 0.7 * slope / h);
                mass[element] += weight * z * (1 - s);
                mass[element + 1] += weight * z * s;
            }
        }
        DenseVector x = new DenseVector(Arrays.copyOfRange(nodal, 1, 8));
        DenseVector drift = new DenseVector(7);
        DenseVector inertia = new DenseVector(7);

        model.linearPart().a().mult(x, drift);
        model.addNonlinearTerm(x.getData(), drift.getData());
        model.linearPart().e().orElseThrow().mult(x, inertia);

        assertArrayEquals(Arrays.copyOfRange(load, 1, 8), drift.getData(), 1e-14);
        assertArrayEquals(Arrays.copyOfRange(mass, 1, 8), inertia.getData(), 1e-14);
    }

    /** The equation's slowest mode is exp(v x / 2d) sin(π x / L), with the pole r − v² / 4d − d π² / L². */
    @Test
    void theSlowestPoleConvergesWithSecondOrder() {
        double exact = 0.125 - 0.25 - Math.PI * Math.PI / 25;

        double coarse = slowestPole(32) - exact;
        double fine = slowestPole(64) - exact;

        assertEquals(0, fine, 1e-3);
        assertEquals(4, coarse / fine, 0.01);
    }

    @Test
    void outputsAreMeansOverQuartersAndInputsTheirTranspose() {
        LinearSystem linear = model(Map.of("elements", 8)).linearPart();
        DenseMatrix expected = new DenseMatrix(new double[][] {
            {1, 1, 0, 0, 0, 0, 0}, {0, 1, 1, 1, 0, 0, 0}, {0, 0, 0, 1, 1, 1, 0}, {0, 0, 0, 0, 0, 1, 1}
        });
        expected.scale(1.0 / 3);

        assertArrayEquals(expected.getData(), new DenseMatrix(linear.c()).getData());
        assertArrayEquals(expected.getData(), new DenseMatrix(linear.b().transpose(new DenseMatrix(4, 7))).getData());
    }

    @Test
    void theDefaultsAreThoseOfThePaper() {
        double peak = 5e-5 * 7.5 * 7.5 * 22.5;

        assertEquals(15, model(Map.of()).order());
        assertEquals(List.of(3), model(Map.of()).degrees());
        assertEquals(List.of(), model(Map.of("cubic", 0.0)).degrees());
        assertArrayEquals(
                new double[] {peak, 0, -peak},
                model(Map.of("elements", 4)).linearPart().x0(),
                1e-16);
    }

    @Test
    void refusesWhatMakesNoModel() {
        assertFails(
                IllegalArgumentException.class,
                () -> new ReactionDiffusionOptions(127, 30, 1, 1, 0, 0, 1, 1),
                "multiple of 4",
                "127");
        assertFails(
                IllegalArgumentException.class, () -> new ReactionDiffusionOptions(8, 0, 1, 1, 0, 0, 1, 1), "length");
        assertFails(
                IllegalArgumentException.class,
                () -> new ReactionDiffusionOptions(8, 30, -1, 1, 0, 0, 1, 1),
                "diffusion");
        assertFails(InputException.class, () -> model(Map.of("length", 1e200)), "overflows");
    }

    /** By inverse iteration. */
    private double slowestPole(int elements) {
        LinearSystem linear = model(Map.of("elements", elements, "length", 5.0)).linearPart();
        int n = linear.order();
        DenseMatrix step = new DenseMatrix(n, n);
        new DenseMatrix(linear.a()).solve(new DenseMatrix(linear.e().orElseThrow()), step);
        Vector x = new DenseVector(n);
        x.set(0, 1);
        for (int k = 0; k < 60; k++) {
            x = step.mult(x, new DenseVector(n));
        }
        return x.get(n / 2) / step.mult(x, new DenseVector(n)).get(n / 2);
    }

    private PolynomialSystem model(Map<String, Object> settings) {
        return (PolynomialSystem) plugin().create(options(settings), new TestContext());
    }
}
