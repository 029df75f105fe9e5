package dev.romstack.embed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.LinearSystem;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on which the reducer and the validator must agree although rounding errors decide. */
class AwkwardModelsTest {
    @AutoClose
    private static final Romstack ROMSTACK = Romstack.start();

    @ParameterizedTest
    @ValueSource(ints = {10, 20})
    void aPureDelayHasEqualValuesAndIsKeptExactly(int steps) {
        double[][] a = new double[steps][steps];
        double[][] b = new double[steps][1];
        double[][] c = new double[1][steps];
        for (int i = 1; i < steps; i++) {
            a[i][i - 1] = 1;
        }
        b[0][0] = 1;
        c[0][steps - 1] = 1;

        Result result = ROMSTACK.reduce(
                Romstack.linear(a, b, c).withSampleTime(1),
                "balanced-truncation",
                Map.of("reduce.order", 7, "reduce.variant", "singular-perturbation"));

        assertEquals(steps, result.model().order());
        assertEquals(0, result.errors().get("hinf"), 1e-12);
        assertTrue(result.passed(), result.json());
    }

    @Test
    void theRigidModesOfAFreeBeamDoNotCountAsError() {
        Result result = ROMSTACK.reduce(freeBeam(), "balanced-truncation", Map.of("reduce.order", 20));

        assertTrue(result.passed(), result.json());
    }

    /** A steel beam of 20 Hermite elements with the damping M + 1e-5 K, forced and observed at one end. */
    private static LinearSystem freeBeam() {
        double h = 0.05;
        int size = 42;
        double[][] stiffness = {{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}};
        double[][] mass = {{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}};
        DenseMatrix a = new DenseMatrix(2 * size, 2 * size);
        DenseMatrix e = new DenseMatrix(2 * size, 2 * size);
        for (int i = 0; i < size; i++) {
            a.set(i, size + i, 1);
            e.set(i, i, 1);
        }
        for (int first = 0; first + 4 <= size; first += 2) {
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < 4; j++) {
                    double lengths = Math.pow(h, i % 2 + j % 2);
                    double k = 2000 / (h * h * h) * lengths * stiffness[i][j];
                    double m = 0.78 * h / 420 * lengths * mass[i][j];
                    a.add(size + first + i, first + j, -k);
                    a.add(size + first + i, size + first + j, -m - 1e-5 * k);
                    e.add(size + first + i, size + first + j, m);
                }
            }
        }
        DenseMatrix b = new DenseMatrix(2 * size, 1);
        DenseMatrix c = new DenseMatrix(1, 2 * size);
        b.set(2 * size - 2, 0, 1);
        c.set(0, size - 2, 1);
        return LinearSystem.of(a, b, c).withE(e);
    }
}
