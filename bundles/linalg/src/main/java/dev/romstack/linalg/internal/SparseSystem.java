package dev.romstack.linalg.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** The equations A P Eᵀ + E P Aᵀ + B Bᵀ = 0 and Aᵀ Q E + Eᵀ Q A + Cᵀ C = 0, with sparse A and E. */
record SparseSystem(CompColMatrix a, CompColMatrix e, DenseMatrix b, DenseMatrix ct) {
    private static final int POWER_STEPS = 8;
    private static final double MOST_LUMPING_ERROR = 30;

    /** A discrete-time system has the Gramians of the continuous one with A − E, A + E, √2 B and √2 C. */
    static SparseSystem of(LinearSystem system) {
        CompColMatrix a = compressed(system.a());
        CompColMatrix e = system.e().map(SparseSystem::compressed).orElseGet(() -> identity(system.order()));
        DenseMatrix ct = Dense.transpose(system.c());
        if (system.sampleTime().isEmpty()) {
            return new SparseSystem(a, e, Dense.copyOf(system.b()), ct);
        }
        return new SparseSystem(
                sum(a, -1, e), sum(a, 1, e), Dense.scaled(Math.sqrt(2), system.b()), Dense.scaled(Math.sqrt(2), ct));
    }

    int order() {
        return a.numRows();
    }

    DenseMatrix timesA(boolean transposed, DenseMatrix x) {
        return transposed ? Dense.transposeProduct(a, x) : Dense.product(a, x);
    }

    DenseMatrix timesE(boolean transposed, DenseMatrix x) {
        return transposed ? Dense.transposeProduct(e, x) : Dense.product(e, x);
    }

    /** A diagonal stand-in for E⁻¹ or E⁻ᵀ: the reciprocals of the absolute row or column sums. */
    double[] lumpedInverse(boolean transposed) {
        double[] sums = new double[order()];
        Entries.forEach(e, (row, column, value) -> sums[transposed ? column : row] += Math.abs(value));
        Arrays.setAll(sums, i -> sums[i] > 0 ? 1 / sums[i] : 0);
        return sums;
    }

    /** The modulus of the fastest pole, roughly. Unlike ‖A‖, the power method hardly depends on the states' units. */
    double fastestRate() {
        double[] inverse = lumpedInverse(false);
        DenseMatrix x = Equations.gaussian(order(), 1, new Random(1));
        double growth = 1;
        double rate = 0;
        for (int step = 0; step < POWER_STEPS && growth > 0; step++) {
            x = Diagonal.times(inverse, timesA(false, Dense.scaled(1 / Dense.norm(x), x)));
            // Displacements and velocities take turns, so only two steps together show the rate.
            rate = Math.sqrt(growth) * Math.sqrt(Lapack.finiteNorm(x));
            growth = Dense.norm(x);
        }
        // A consistent mass matrix weighs fast modes several times less than its lumped stand-in does.
        double lighter = Dense.norm(x) / Dense.norm(Diagonal.times(inverse, timesE(false, x)));
        return lighter > 1 ? rate * Math.min(lighter, MOST_LUMPING_ERROR) : rate;
    }

    static CompColMatrix compressed(Matrix matrix) {
        if (matrix instanceof CompColMatrix sparse) {
            return sparse;
        }
        SparseBuilder builder = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, (row, column, value) -> {
            if (value != 0) {
                builder.add(row, column, value);
            }
        });
        return builder.build();
    }

    static CompColMatrix identity(int n) {
        SparseBuilder builder = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 1);
        }
        return builder.build();
    }

    static CompColMatrix sum(Matrix first, double factor, Matrix second) {
        SparseBuilder builder = new SparseBuilder(first.numRows(), first.numColumns());
        Entries.forEach(first, builder::add);
        Entries.forEach(second, (row, column, value) -> builder.add(row, column, factor * value));
        return builder.build();
    }
}
