package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Rescales the states of (A, B, C) in place to (D⁻¹AD, D⁻¹B, CD). D holds powers of two, so no rounding occurs.
 *
 * <p>Osborne's iteration evens out the rows and columns of A, but cannot see decoupled blocks in different units, nor
 * units that drift along a chain. Those show in how strongly each state is excited and observed, so the states that
 * stand out in either are pulled back.
 */
public final class StateScaling {
    /** A model whose excitation and observation can be evened out by less than this factor is left alone. */
    private static final double WORTHWHILE_GAIN = 300;

    /** The strength of the pull relative to A. Weak, so that it corrects gross imbalance without distorting A. */
    private static final double PULL = 0.1;

    /** Where the response is probed, relative to the typical rate: slow enough to reach every state. */
    private static final double[] PROBE_RATES = {0.7071e-6};

    private static final int MAX_SWEEPS = 100;

    private final int n;
    private final DenseMatrix a;
    private final DenseMatrix b;
    private final DenseMatrix c;
    private final double[] rates;
    private final double[] total;

    public StateScaling(DenseMatrix a, DenseMatrix b, DenseMatrix c) {
        this.n = a.numRows();
        this.a = a;
        this.b = b;
        this.c = c;
        this.rates = rates(a);
        this.total = Diagonal.ones(n);
    }

    /** The diagonal of D so far. */
    public double[] factors() {
        return total.clone();
    }

    /** Scales by A, then by the response of the states to a slow input. */
    public void balance(boolean discrete) {
        sweep(new double[n], new double[n]);
        double typical = Math.max(Arrays.stream(rates).average().orElse(0), discrete ? 1 : 0);
        for (double rate : PROBE_RATES) {
            Lu shifted = Lu.of(Dense.shifted(a, -rate * typical - (discrete ? 1 : 0)));
            if (!shifted.isSingular()) {
                evenOut(
                        shifted.solve(resized(b, typical)),
                        shifted.solveTransposed(resized(Dense.transpose(c), typical)));
            }
        }
    }

    /**
     * Scales so that no state is excited or observed far more than is needed.
     *
     * @param excited a row per state that scales like B's, such as a factor of the controllability Gramian
     * @param observed a row per state that scales like Cᵀ's
     * @return whether anything changed
     */
    public boolean evenOut(DenseMatrix excited, DenseMatrix observed) {
        double[] x = relativeSizes(excited);
        double[] y = relativeSizes(observed);
        int dominant = -1;
        double overlap = 0;
        for (int i = 0; i < n; i++) {
            if (x[i] * y[i] > overlap) {
                overlap = x[i] * y[i];
                dominant = i;
            }
        }
        if (dominant < 0 || overlap * WORTHWHILE_GAIN > 1) {
            return false;
        }
        // The products x y do not depend on the scaling, so the state with the largest one sets the level.
        double levelX = x[dominant];
        double levelY = y[dominant];
        Arrays.setAll(x, i -> PULL * x[i] / levelX);
        Arrays.setAll(y, i -> PULL * y[i] / levelY);
        return sweep(x, y);
    }

    /** Osborne's iteration in the 1-norm, with x and y as an extra column and row in units of each state's rate. */
    private boolean sweep(double[] x, double[] y) {
        double[] data = a.getData();
        double[] step = Diagonal.ones(n);
        int sweeps = 0;
        for (boolean changed = true; changed && sweeps < MAX_SWEEPS; sweeps++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < n; j++) {
                    row += Math.abs(data[i + j * n]);
                    column += Math.abs(data[j + i * n]);
                }
                // The rate stands in for a missing diagonal, so that one-way couplings shrink to it and no further.
                double floor = data[i + i * n] == 0 && (row == 0 || column == 0) ? 1 : 0;
                double ratio = (row / rates[i] + floor + x[i] / step[i]) / (column / rates[i] + floor + y[i] * step[i]);
                if (Double.isFinite(ratio) && ratio > 0 && (ratio > 3 || 3 * ratio < 1)) {
                    double factor = Math.scalb(1.0, (int) Math.round(Math.log(ratio) / Math.log(4)));
                    rescale(i, factor);
                    step[i] *= factor;
                    changed = true;
                }
            }
        }
        Diagonal.scale(Diagonal.inverse(step), b, Diagonal.ones(b.numColumns()));
        Diagonal.scale(Diagonal.ones(c.numRows()), c, step);
        Arrays.setAll(total, i -> total[i] * step[i]);
        return sweeps > 1;
    }

    private void rescale(int i, double factor) {
        double[] data = a.getData();
        double inverse = 1 / factor;
        for (int j = 0; j < n; j++) {
            if (j != i) {
                data[i + j * n] *= inverse;
                data[j + i * n] *= factor;
            }
        }
    }

    /** Σⱼ √|aᵢⱼ aⱼᵢ|, a rate for each state that no scaling changes; the mean rate where it is zero. */
    private static double[] rates(DenseMatrix a) {
        int n = a.numRows();
        double[] data = a.getData();
        double[] rates = new double[n];
        for (int j = 0; j < n; j++) {
            rates[j] += Math.abs(data[j + j * n]);
            for (int i = 0; i < j; i++) {
                if (data[i + j * n] != 0) {
                    double loop = Math.sqrt(Math.abs(data[i + j * n])) * Math.sqrt(Math.abs(data[j + i * n]));
                    rates[i] += loop;
                    rates[j] += loop;
                }
            }
        }
        double mean = Arrays.stream(rates).average().orElse(0);
        double standIn = mean > 0 ? mean : geometricMean(data);
        return Arrays.stream(rates).map(rate -> rate > 0 ? rate : standIn).toArray();
    }

    private static double geometricMean(double[] values) {
        return Math.exp(Arrays.stream(values)
                .filter(value -> value != 0)
                .map(value -> Math.log(Math.abs(value)))
                .average()
                .orElse(0));
    }

    private static double[] relativeSizes(DenseMatrix rows) {
        double[] sizes = Diagonal.rowSizes(rows);
        Lapack.scale(sizes, 1 / Arrays.stream(sizes).max().orElse(1));
        return sizes;
    }

    private static DenseMatrix resized(DenseMatrix matrix, double norm) {
        return Dense.scaled(norm, Dense.scaled(1 / Lapack.powerOfTwo(Dense.norm(matrix)), matrix));
    }
}
