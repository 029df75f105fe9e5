package dev.romstack.linalg.internal;

import dev.romstack.api.LinearSolver;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * One Gramian's growing factor Z, and the factor W of its residual: A Z Zᵀ Eᵀ + E Z Zᵀ Aᵀ + B Bᵀ = W Wᵀ. The steps are
 * those of Benner, Kürschner and Saak's real low-rank ADI iteration.
 */
final class AdiFactor {
    /** Narrower factors are cheaper to keep than to compress. */
    private static final int LEAST_COMPRESSED_WIDTH = 128;

    private static final int PROBES = 2;

    private final SparseSystem system;
    private final boolean dual;
    private final DenseMatrix source;
    private final double[] sourceNorms;
    private final double[] lumpedInverse;
    private final int window;
    private final List<DenseMatrix> blocks = new ArrayList<>();
    private final List<DenseMatrix> recent = new ArrayList<>();
    private DenseMatrix residual;
    private int compressedWidth;

    /**
     * Starts from Z = 0.
     *
     * @param dual whether this is the observability Gramian, whose equation has the transposes
     * @param window how many of the newest columns to remember for the choice of shifts
     */
    AdiFactor(SparseSystem system, boolean dual, int window) {
        this.system = system;
        this.dual = dual;
        this.window = window;
        source = dual ? system.ct() : system.b();
        sourceNorms = columnNorms(source);
        lumpedInverse = system.lumpedInverse(dual);
        residual = source;
    }

    void step(Shift shift, LinearSolver.Factors factors) {
        DenseMatrix v = Dense.copyOf(residual);
        if (dual) {
            factors.solveTransposed(v);
        } else {
            factors.solve(v);
        }
        residual = Dense.sum(residual, -2 * shift.real(), system.timesE(dual, v));
        append(Math.sqrt(-2 * shift.real()), v);
    }

    /** The steps for a shift and its conjugate, from one complex solve. */
    void step(Shift shift, LinearSolver.ComplexFactors factors) {
        DenseMatrix re = Dense.copyOf(residual);
        DenseMatrix im = new DenseMatrix(re.numRows(), re.numColumns());
        if (dual) {
            factors.solveTransposed(re, im);
        } else {
            factors.solve(re, im);
        }
        double ratio = shift.real() / shift.imaginary();
        double weight = 2 * Math.sqrt(-shift.real());
        DenseMatrix v = Dense.sum(re, ratio, im);
        residual = Dense.sum(residual, -4 * shift.real(), system.timesE(dual, v));
        append(weight, v);
        append(weight * Math.hypot(ratio, 1), im);
    }

    /** The largest column of W relative to its start, so that the units of inputs and outputs do not matter. */
    double remaining() {
        return Arrays.stream(shares()).max().orElseThrow();
    }

    int width() {
        return blocks.stream().mapToInt(DenseMatrix::numColumns).sum();
    }

    /** Z. */
    DenseMatrix factor() {
        if (blocks.size() != 1) {
            DenseMatrix joined = join(blocks);
            blocks.clear();
            blocks.add(joined);
        }
        return blocks.get(0);
    }

    /** Narrows Z to its numerical rank if it has grown by the given factor since that was last done. */
    void compressIfGrown(double growth, Runnable heartbeat) {
        if (width() > Math.max(Math.min(LEAST_COMPRESSED_WIDTH, system.order()), growth * compressedWidth)) {
            blocks.set(0, Compression.ofTall(factor(), heartbeat));
            compressedWidth = width();
        }
    }

    /** The modes that are left in the worst column of W, as seen from that column and the newest ones of Z. */
    RitzModes modes() {
        double[] shares = shares();
        int worst = 0;
        for (int j = 1; j < shares.length; j++) {
            worst = shares[j] > shares[worst] ? j : worst;
        }
        DenseMatrix w = Dense.scaled(1 / sourceNorms[worst], Dense.block(residual, 0, worst, system.order(), 1));
        // Solves smooth away the fast modes, which W itself and A W still show.
        List<DenseMatrix> columns = new ArrayList<>(recent);
        DenseMatrix state = Diagonal.times(lumpedInverse, w);
        columns.add(state);
        columns.add(Diagonal.times(lumpedInverse, system.timesA(dual, state)));
        DenseMatrix basis = join(columns);
        double[] norms = columnNorms(basis);
        double[] data = basis.getData();
        for (int j = 0; j < norms.length; j++) {
            double scale = 1 / Lapack.powerOfTwo(norms[j]);
            for (int i = j * system.order(); i < (j + 1) * system.order(); i++) {
                data[i] *= scale;
            }
        }
        return RitzModes.of(system.timesE(dual, basis), system.timesA(dual, basis), w);
    }

    /** How far the true residual is from W Wᵀ, relative to the terms of the equation; estimated with random vectors. */
    double drift() {
        DenseMatrix z = factor();
        DenseMatrix probes = Equations.gaussian(system.order(), PROBES, new Random(1));
        DenseMatrix throughE = system.timesE(!dual, probes);
        DenseMatrix throughA = system.timesA(!dual, probes);
        DenseMatrix terms =
                Dense.sum(system.timesA(dual, outer(z, throughE)), 1, system.timesE(dual, outer(z, throughA)));
        DenseMatrix expected = Dense.sum(outer(residual, probes), -1, outer(source, probes));
        double size =
                2 * (Dense.norm(throughA) * Dense.norm(z)) * (Dense.norm(throughE) * Dense.norm(z)) / system.order()
                        + Math.pow(Dense.norm(source), 2);
        return size == 0 ? 0 : Dense.norm(Dense.sum(terms, -1, expected)) / size;
    }

    private static DenseMatrix outer(DenseMatrix z, DenseMatrix x) {
        return Dense.product(z, Dense.transposeProduct(z, x));
    }

    private double[] shares() {
        double[] norms = columnNorms(residual);
        Arrays.setAll(norms, j -> sourceNorms[j] == 0 ? 0 : norms[j] / sourceNorms[j]);
        return norms;
    }

    private void append(double weight, DenseMatrix columns) {
        Lapack.scale(columns.getData(), weight);
        blocks.add(columns);
        recent.add(columns);
        while (recent.size() > 2 && recent.size() * columns.numColumns() > window) {
            recent.remove(0);
        }
    }

    private DenseMatrix join(List<DenseMatrix> parts) {
        DenseMatrix joined = new DenseMatrix(
                system.order(), parts.stream().mapToInt(DenseMatrix::numColumns).sum());
        int at = 0;
        for (DenseMatrix part : parts) {
            Dense.setBlock(joined, 0, at, part);
            at += part.numColumns();
        }
        return joined;
    }

    private static double[] columnNorms(DenseMatrix x) {
        double[] norms = new double[x.numColumns()];
        Arrays.setAll(norms, j -> Backend.blas().dnrm2(x.numRows(), x.getData(), j * x.numRows(), 1));
        return norms;
    }
}
