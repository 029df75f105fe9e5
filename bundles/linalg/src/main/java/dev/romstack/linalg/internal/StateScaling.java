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

    /** A rescaling is undone unless it shrinks ‖A‖ ‖x‖ ‖y‖, to which rounding errors are proportional, by this factor. */
    private static final double LEAST_GAIN = 8;

    /** The strength of the pull relative to A. Weak, so that it corrects gross imbalance without distorting A. */
    private static final double PULL = 0.1;

    /** Where the response is probed, relative to the typical rate: slow enough to reach every state. */
    private static final double PROBE_RATE = 0.7071e-6;

    private static final int MAX_SWEEPS = 100;

    private final int n;
    private final DenseMatrix a;
    private final DenseMatrix b;
    private final DenseMatrix c;

    /** In discrete time the response comes from zI − A with |z| = 1, so every state has a rate of at least 1. */
    private final double unit;

    private final double[] rates;
    private final double[] total;

    public StateScaling(DenseMatrix a, DenseMatrix b, DenseMatrix c, boolean discrete) {
        this.unit = discrete ? 1 : 0;
        this.n = a.numRows();
        this.a = a;
        this.b = b;
        this.c = c;
        this.rates = rates(a, unit);
        this.total = Diagonal.ones(n);
    }

    /** The diagonal of D so far. */
    public double[] factors() {
        return total.clone();
    }

    /** Scales by A alone. */
    public void balanceCouplings() {
        accept(sweep(new double[n], new double[n]));
    }

    /** Scales by A, then by the response of the states to a slow input. */
    public void balance() {
        balanceCouplings();
        double typical = Arrays.stream(rates).average().orElse(0);
        Lu shifted = Lu.of(Dense.shifted(a, -PROBE_RATE * typical - unit));
        if (shifted.isSingular()) {
            return;
        }
        double[] x = relativeSizes(shifted.solve(resized(b, typical)));
        double[] y = relativeSizes(shifted.solveTransposed(resized(Dense.transpose(c), typical)));
        // Decoupled blocks are judged one by one, or the huge response of an integrator would hide the others.
        int[] blocks = decoupledBlocks();
        int[] leaders = leaders(x, y, blocks);
        int overall = leaders(x, y, new int[n])[0];
        if (overall < 0) {
            return;
        }
        int[] references = Arrays.stream(blocks)
                .map(block -> leaders[block] < 0 ? overall : leaders[block])
                .toArray();
        double[] step = new double[n];
        Arrays.setAll(step, i -> Lapack.powerOfTwo(imbalance(x, y, references[i]) / imbalance(x, y, overall)));
        accept(step); // Constant on each block, so A is unchanged.
        pull(relativeTo(x, references), relativeTo(y, references));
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
        int[] references = new int[n];
        Arrays.fill(references, leaders(x, y, new int[n])[0]);
        return n > 0 && references[0] >= 0 && pull(relativeTo(x, references), relativeTo(y, references));
    }

    /** Pulls back the states whose excitation x or observation y is far above 1, if that pays. */
    private boolean pull(double[] x, double[] y) {
        if (!(largest(x) * largest(y) > WORTHWHILE_GAIN)) {
            return false;
        }
        double before = Dense.norm(a) * largest(x) * largest(y);
        double[] step = sweep(x, y);
        Arrays.setAll(x, i -> x[i] / step[i]);
        Arrays.setAll(y, i -> y[i] * step[i]);
        if (LEAST_GAIN * Dense.norm(a) * largest(x) * largest(y) < before) {
            accept(step);
            return true;
        }
        Diagonal.scale(step, a, Diagonal.inverse(step));
        return false;
    }

    /** Osborne's iteration in the 1-norm, with x and y as an extra column and row in units of each state's rate. Rescales A alone, and returns the factors. */
    private double[] sweep(double[] x, double[] y) {
        double[] data = a.getData();
        double[] step = Diagonal.ones(n);
        boolean changed = true;
        for (int sweeps = 0; changed && sweeps < MAX_SWEEPS; sweeps++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = unit;
                double column = unit;
                for (int j = 0; j < n; j++) {
                    row += Math.abs(data[i + j * n]);
                    column += Math.abs(data[j + i * n]);
                }
                // The rate stands in for a missing diagonal, so that one-way couplings shrink to it and no further.
                double floor = data[i + i * n] == 0 && (row == 0 || column == 0) ? 1 : 0;
                double ratio = (row / rates[i] + floor + PULL * x[i] / step[i])
                        / (column / rates[i] + floor + PULL * y[i] * step[i]);
                if (Double.isFinite(ratio) && ratio > 0 && (ratio > 3 || 3 * ratio < 1)) {
                    double factor = Math.scalb(1.0, (int) Math.round(Math.log(ratio) / Math.log(4)));
                    rescale(i, factor);
                    step[i] *= factor;
                    changed = true;
                }
            }
        }
        return step;
    }

    /** Makes B and C follow a rescaling of A. */
    private void accept(double[] step) {
        Diagonal.scale(Diagonal.inverse(step), b, Diagonal.ones(b.numColumns()));
        Diagonal.scale(Diagonal.ones(c.numRows()), c, step);
        Arrays.setAll(total, i -> total[i] * step[i]);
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

    /** For each state, the lowest state that A connects it with in either direction. */
    private int[] decoupledBlocks() {
        double[] data = a.getData();
        int[] blocks = new int[n];
        Arrays.fill(blocks, -1);
        int[] queue = new int[n];
        for (int start = 0; start < n; start++) {
            int size = 0;
            if (blocks[start] < 0) {
                blocks[start] = start;
                queue[size++] = start;
            }
            for (int head = 0; head < size; head++) {
                int i = queue[head];
                for (int j = start; j < n; j++) {
                    if (blocks[j] < 0 && (data[i + j * n] != 0 || data[j + i * n] != 0)) {
                        blocks[j] = start;
                        queue[size++] = j;
                    }
                }
            }
        }
        return blocks;
    }

    /** For each block, the state with the largest product x y, which no scaling changes; −1 if all are zero. */
    private static int[] leaders(double[] x, double[] y, int[] blocks) {
        int[] leaders = new int[x.length + 1];
        Arrays.fill(leaders, -1);
        for (int i = 0; i < x.length; i++) {
            int leader = leaders[blocks[i]];
            if (x[i] * y[i] > (leader < 0 ? 0 : x[leader] * y[leader])) {
                leaders[blocks[i]] = i;
            }
        }
        return leaders;
    }

    private static double imbalance(double[] x, double[] y, int state) {
        return Math.sqrt(x[state]) / Math.sqrt(y[state]);
    }

    private static double[] relativeTo(double[] values, int[] references) {
        double[] relative = new double[values.length];
        Arrays.setAll(relative, i -> values[i] / values[references[i]]);
        return relative;
    }

    /** Σⱼ √|aᵢⱼ aⱼᵢ|, a rate for each state that no scaling changes; the mean rate where it is zero. */
    private static double[] rates(DenseMatrix a, double unit) {
        int n = a.numRows();
        double[] data = a.getData();
        double[] rates = new double[n];
        for (int j = 0; j < n; j++) {
            rates[j] += unit + Math.abs(data[j + j * n]);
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
        Lapack.scale(sizes, 1 / largest(sizes));
        return sizes;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElse(1);
    }

    private static DenseMatrix resized(DenseMatrix matrix, double norm) {
        return Dense.scaled(norm, Dense.scaled(1 / Lapack.powerOfTwo(Dense.norm(matrix)), matrix));
    }
}
