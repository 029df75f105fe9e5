package dev.romstack.convectiondiffusion.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.concurrent.CancellationException;
import no.uib.cipr.matrix.BandLU;
import no.uib.cipr.matrix.BandMatrix;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvectionDiffusionTest {
    private final TestContext context = new TestContext();

    @Test
    void reproducesThePublishedProblem() {
        LinearSystem system = create(31, 0.1, 1, 1);

        assertEquals(870, system.order());
        assertEquals(10.649963, staticGain(system), 5e-7);
        assertEquals(-0.6510885, poleNearestZero(system), 5e-8);
        assertEquals(List.of(), context.warnings());
    }

    @Test
    void slowestPoleWithoutConvectionIsThatOfTheDiscreteLaplacian() {
        // cos(πx/2) sin(πy), sampled, is an exact eigenvector of bilinear elements.
        double h = 1.0 / 11;
        double expected = -0.3 * (lineEigenvalue(Math.PI / 2, h) + lineEigenvalue(Math.PI, h));

        assertEquals(expected, poleNearestZero(create(12, 0.3, 0, 0)), 1e-12);
    }

    /** An even count puts the jump of the source inside an element. */
    @ParameterizedTest
    @ValueSource(ints = {21, 22})
    void staticGainWithoutConvectionConvergesToTheFourierSeriesAtSecondOrder(int nodes) {
        double exact = 0;
        for (int k = 0; k < 2000; k++) {
            double p = (k + 0.5) * Math.PI;
            for (int l = 1; l < 2000; l += 2) {
                double q = l * Math.PI;
                double source = 5 * (Math.sin(p) - Math.sin(p / 2)) / p * 2 / q;
                double output = 5 * Math.sin(p) / p * 2 / q;
                exact += 4 * source * output / (0.1 * (p * p + q * q));
            }
        }

        double coarse = exact - staticGain(create(nodes, 0.1, 0, 0));
        double fine = exact - staticGain(create(3 * (nodes - 1) + 1, 0.1, 0, 0));

        assertEquals(9, coarse / fine, 0.1);
    }

    @Test
    void loadIsExactWhenTheSourceStartsInsideAnElement() {
        // h = 1/3: the hats at x = 0, 1/3, 2/3 have areas 0, h/8 and 7h/8 right of 1/2; each hat in y has area h.
        Matrix b = create(4, 1, 0, 0).b();

        double[] areas = {0, 1.0 / 24, 7.0 / 24};
        for (int state = 0; state < 6; state++) {
            assertEquals(5 * areas[state % 3] / 3, b.get(state, 0), 1e-15);
        }
    }

    @Test
    void eachConvectionAmplitudeCouplesItsOwnDirection() {
        // At an inner node, A applied to the field x gives ∫ c₁ φ ≈ c₁ h², and to the field y gives ∫ c₂ φ.
        int cells = 200;
        int i = 160;
        int j = 60;
        Matrix a = create(cells + 1, 0.1, 2, -3).a();
        double[] applied = new double[2];
        Entries.forEach(a, (row, column, value) -> {
            if (row == i + (j - 1) * cells) {
                applied[0] += value * (column % cells) * cells;
                applied[1] += value * (column / cells + 1) * cells;
            }
        });

        assertEquals(2 * 0.8 * Math.sin(1.6 * Math.PI) * Math.sin(0.3 * Math.PI), applied[0], 1e-3);
        assertEquals(-3 * 0.3 * Math.sin(0.8 * Math.PI) * Math.sin(0.6 * Math.PI), applied[1], 1e-3);
    }

    @Test
    void smallestGridHasTwoStatesAndGainsScaleTheLoads() {
        LinearSystem system =
                new ConvectionDiffusion().create(new ConvectionDiffusionOptions(3, 1, 1, 1, 2, -7), context);

        assertEquals(2, system.order());
        assertEquals(2 * 0.25 * 0.5, system.b().get(1, 0), 1e-15);
        assertEquals(-7 * 0.25 * 0.5, system.c().get(0, 0), 1e-15);
    }

    @Test
    void largeGridStoresOnlyTheNinePointStencil() {
        LinearSystem system = create(502, 0.1, 1, 1);

        assertEquals(250_500, system.order());
        assertEquals((3 * 501 - 2) * (3 * 500 - 2), ((CompColMatrix) system.a()).getData().length);
    }

    @Test
    void warnsOfACoarseGridAndNamesOneThatSuffices() {
        create(31, 0.005, 0.5, -1);
        assertEquals(1, context.warnings().size());
        String warning = context.warnings().get(0);
        assertTrue(warning.contains("Péclet number is 2.55") && warning.contains("at least 78 nodes"), warning);

        create(78, 0.005, 0.5, -1);
        assertEquals(1, context.warnings().size());
    }

    @Test
    void refusesImpossibleOptions() {
        assertThrows(IllegalArgumentException.class, () -> create(2, 0.1, 1, 1));
        assertThrows(IllegalArgumentException.class, () -> create(Integer.MAX_VALUE, 0.1, 1, 1));
        assertThrows(IllegalArgumentException.class, () -> create(31, 0, 1, 1));
    }

    @Test
    void refusesAGridThatExceedsTheHeap() {
        assumeTrue(Runtime.getRuntime().maxMemory() < 60e9, "needs a heap that the largest grid overflows");

        InputException refusal = assertThrows(InputException.class, () -> create(15_000, 0.1, 1, 1));

        assertTrue(refusal.getMessage().contains("Lower the option nodes"), refusal.getMessage());
    }

    @Test
    void stopsWhenCancelled() {
        context.cancel();

        assertThrows(CancellationException.class, () -> create(31, 0.1, 1, 1));
    }

    private LinearSystem create(int nodes, double diffusion, double alongX, double alongY) {
        return new ConvectionDiffusion()
                .create(new ConvectionDiffusionOptions(nodes, diffusion, alongX, alongY, 5, 5), context);
    }

    private static double lineEigenvalue(double wavenumber, double h) {
        return 6 / (h * h) * (1 - Math.cos(wavenumber * h)) / (2 + Math.cos(wavenumber * h));
    }

    private static double staticGain(LinearSystem system) {
        Matrix state = factor(system.a()).solve(new DenseMatrix(system.b()));
        return -system.c().mult(state, new DenseMatrix(1, 1)).get(0, 0);
    }

    /** Inverse iteration. */
    private static double poleNearestZero(LinearSystem system) {
        BandLU a = factor(system.a());
        DenseMatrix mode = new DenseMatrix(system.b());
        double growth = 0;
        for (int step = 0; step < 80; step++) {
            DenseMatrix previous = mode;
            DenseMatrix next = new DenseMatrix(system.order(), 1);
            Entries.forEach(
                    system.e().orElseThrow(),
                    (row, column, value) -> next.add(row, 0, value * previous.get(column, 0)));
            mode = a.solve(next);
            growth = mode.get(0, 0) / previous.get(0, 0);
        }
        return 1 / growth;
    }

    private static BandLU factor(Matrix matrix) {
        int bandwidth = (int) Math.sqrt(matrix.numRows()) + 3;
        BandMatrix band = new BandMatrix(matrix.numRows(), bandwidth, 2 * bandwidth);
        Entries.forEach(matrix, band::set);
        return new BandLU(matrix.numRows(), bandwidth, bandwidth).factor(band, true);
    }
}
