package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Test systems, and a measurement of their difference that shares no step with balancing. */
final class Models {
    private Models() {}

    static DenseMatrix matrix(double[]... rows) {
        return new DenseMatrix(rows);
    }

    static double[] row(double... values) {
        return values;
    }

    static DenseMatrix noise(int rows, int columns, long seed) {
        return new DenseMatrix(
                rows,
                columns,
                new Random(seed).doubles((long) rows * columns, -1, 1).toArray(),
                false);
    }

    /** Two inputs and three outputs, with poles in a disc of radius about 0.6 around the centre. */
    static LinearSystem random(int n, double centre, long seed) {
        DenseMatrix a = Dense.shifted(Dense.scaled(1 / Math.sqrt(n), noise(n, n, seed)), centre);
        return LinearSystem.of(a, noise(n, 2, seed + 100), noise(3, n, seed + 200))
                .withD(noise(3, 2, seed + 300));
    }

    /** A balanced system with the given Hankel values: aᵢⱼ = −1 / (σᵢ + σⱼ), and B and C all ones (Ober's form). */
    static LinearSystem withHankelValues(double... sigma) {
        int n = sigma.length;
        DenseMatrix a = new DenseMatrix(n, n);
        DenseMatrix b = new DenseMatrix(n, 1);
        for (int i = 0; i < n; i++) {
            b.set(i, 0, 1);
            for (int j = 0; j < n; j++) {
                a.set(i, j, -1 / (sigma[i] + sigma[j]));
            }
        }
        return LinearSystem.of(a, b, Dense.transpose(b));
    }

    /** A rod that is heated at one third of its length and measured at two thirds. */
    static LinearSystem rod(int n) {
        DenseMatrix a = Dense.scaled(-2, Dense.identity(n));
        for (int i = 1; i < n; i++) {
            a.set(i, i - 1, 1);
            a.set(i - 1, i, 1);
        }
        DenseMatrix unit = Dense.identity(n);
        return LinearSystem.of(a, Dense.block(unit, 0, n / 3, n, 1), Dense.block(unit, 2 * n / 3, 0, 1, n));
    }

    /** The sum of two systems without E or D. */
    static LinearSystem parallel(LinearSystem first, LinearSystem second) {
        int n = first.order();
        DenseMatrix a = new DenseMatrix(n + second.order(), n + second.order());
        Dense.setBlock(a, 0, 0, Dense.copyOf(first.a()));
        Dense.setBlock(a, n, n, Dense.copyOf(second.a()));
        DenseMatrix bt = Dense.joinColumns(Dense.transpose(first.b()), Dense.transpose(second.b()));
        return LinearSystem.of(
                a, Dense.transpose(bt), Dense.joinColumns(Dense.copyOf(first.c()), Dense.copyOf(second.c())));
    }

    /** The same system with state i measured in the given unit. */
    static LinearSystem inUnits(LinearSystem system, IntToDoubleFunction unit) {
        int n = system.order();
        DenseMatrix t = new DenseMatrix(n, n);
        IntStream.range(0, n).forEach(i -> t.set(i, i, unit.applyAsDouble(i)));
        return inBasis(system, t);
    }

    static LinearSystem inBasis(LinearSystem system, DenseMatrix t) {
        Lu lu = Lu.of(t);
        return LinearSystem.of(
                lu.solve(Dense.product(system.a(), t)), lu.solve(system.b()), Dense.product(system.c(), t));
    }

    /** The largest gain of the difference over zero and a grid of frequencies. */
    static double sampledError(LinearSystem full, LinearSystem reduced) {
        return IntStream.rangeClosed(0, 40)
                .mapToDouble(k -> errorAt(full, reduced, k == 0 ? 0 : Math.pow(10, (k - 30) / 8.0)))
                .max()
                .orElseThrow();
    }

    static double errorAt(LinearSystem full, LinearSystem reduced, double frequency) {
        return Svd.valuesOf(Dense.sum(response(full, frequency), -1, response(reduced, frequency)))[0];
    }

    /** G in real form, which has the singular values of the complex one. */
    private static DenseMatrix response(LinearSystem system, double frequency) {
        boolean discrete = system.sampleTime().isPresent();
        Matrix e = system.e().orElse(Dense.identity(system.order()));
        DenseMatrix se = realForm(e, discrete ? Math.cos(frequency) : 0, discrete ? Math.sin(frequency) : frequency);
        DenseMatrix states =
                Lu.of(Dense.sum(se, -1, realForm(system.a(), 1, 0))).solve(realForm(system.b(), 1, 0));
        return Dense.sum(realForm(system.d(), 1, 0), 1, Dense.product(realForm(system.c(), 1, 0), states));
    }

    private static DenseMatrix realForm(Matrix m, double real, double imaginary) {
        DenseMatrix form = new DenseMatrix(2 * m.numRows(), 2 * m.numColumns());
        Dense.setBlock(form, 0, 0, Dense.scaled(real, m));
        Dense.setBlock(form, m.numRows(), m.numColumns(), Dense.scaled(real, m));
        Dense.setBlock(form, 0, m.numColumns(), Dense.scaled(-imaginary, m));
        Dense.setBlock(form, m.numRows(), 0, Dense.scaled(imaginary, m));
        return form;
    }
}
