package dev.romstack.energy.internal.balancing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AlgebraTest {
    @Test
    void aCompositionHasTheValueOfItsParts() {
        Random random = new Random(1);
        Monomials outer = new Monomials(4, 3);
        Monomials inner = new Monomials(3, 6);
        double[] p = random.doubles(outer.size(), -1, 1).toArray();
        double[][] q = new double[4][];
        Arrays.setAll(
                q,
                i -> DoubleStream.concat(DoubleStream.of(0), random.doubles(inner.count(2) - 1, -1, 1))
                        .toArray());
        double[] x = {0.3, -0.7, 1.1};

        double[] composed = new Algebra(inner).compose(p, outer, q, 6);

        double[] middle =
                Arrays.stream(q).mapToDouble(each -> inner.value(each, x)).toArray();
        assertEquals(outer.value(p, middle), inner.value(composed, x), 1e-12);
        assertArrayEquals(Arrays.copyOf(composed, inner.count(3)), new Algebra(inner).compose(p, outer, q, 3), 1e-13);
    }

    @Test
    void aDerivativeLowersOnePower() {
        Monomials monomials = new Monomials(3, 5);
        double[] p = new double[monomials.size()];
        p[monomials.of(1, 2, 1, 0, 1)] = 2;

        // ∂(2 x y³ z)/∂y = 6 x y² z.
        assertEquals(6 * 2 * 9 * 5, monomials.value(monomials.derivative(p, 1), new double[] {2, 3, 5}));
    }
}
