package dev.romstack.integrators.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Entries;
import dev.romstack.api.SparseBuilder;
import java.util.Random;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;

class PlannedLuTest {
    @Test
    void solvesRandomUnsymmetricPencils() {
        Random random = new Random(1);
        for (int n = 1; n < 80; n += 3) {
            Matrix jacobian = sparse(n, -5, random);
            Matrix e = sparse(n, 5, random);
            double[] x = random.doubles(n).toArray();
            double[] b = new double[n];
            Entries.forEach(e, (i, j, value) -> b[i] += 3 * value * x[j]);
            Entries.forEach(jacobian, (i, j, value) -> b[i] -= value * x[j]);
            PlannedLu lu = PlannedLu.of(jacobian, e).orElseThrow();
            assertTrue(lu.factor(1, jacobian) && lu.factor(3, jacobian));
            lu.solve(b);
            assertArrayEquals(x, b, 1e-13);
        }
    }

    @Test
    void distrustsAMatrixThatNeedsPivoting() {
        SparseBuilder swap = new SparseBuilder(2, 2);
        swap.add(0, 1, 1);
        swap.add(1, 0, 1);
        Matrix jacobian = swap.build();
        PlannedLu lu = PlannedLu.of(jacobian, null).orElseThrow();
        assertFalse(lu.factor(0, jacobian));
        assertFalse(lu.factor(1e-10, jacobian));
        assertTrue(lu.factor(2, jacobian));
    }

    private static Matrix sparse(int n, double diagonal, Random random) {
        SparseBuilder builder = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, diagonal);
            builder.add(i, random.nextInt(n), random.nextGaussian());
        }
        return builder.build();
    }
}
