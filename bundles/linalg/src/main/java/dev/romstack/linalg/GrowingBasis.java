package dev.romstack.linalg;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.internal.Lapack;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/** M-orthonormal columns B that grow to span the blocks that they are given. */
final class GrowingBasis {
    /** Smaller eigenvalues of a Gram matrix, relative to its largest, are too inexact and wait for the next round. */
    private static final double RESOLVED = 1e-10;

    /** Each round resolves five digits. */
    private static final int ROUNDS = 6;

    /** A rotation adds a few units of rounding to BᵀMB - I. */
    private static final int ROTATIONS_PER_REPAIR = 16;

    final SlabMatrix vectors;
    long rotations;

    private final InnerProduct inner;
    private final Slabs slabs;
    private double[] candidates = new double[0];

    /** A block C = B coordinates + R, with the M-norms of C and R. */
    record Expansion(DenseMatrix coordinates, double norm, double residual) {}

    /** The eigenvalues of a symmetric matrix, ascending, and its eigenvectors. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Spectrum(double[] values, DenseMatrix vectors) {
        static Spectrum of(DenseMatrix gram) {
            int n = gram.numRows();
            double[] values = new double[n];
            Lapack.finiteNorm(gram);
            Lapack.run(
                    "dsyev",
                    (work, length, info) ->
                            Backend.lapack().dsyev("V", "U", n, gram.getData(), n, values, work, length, info));
            return new Spectrum(values, gram);
        }

        int countAbove(double limit) {
            return (int) Arrays.stream(values).filter(value -> value > limit).count();
        }

        /** The last vectors y / √λ, which combine the columns behind the Gram matrix into orthonormal ones. */
        DenseMatrix normalising(int count) {
            int n = values.length;
            DenseMatrix combination = new DenseMatrix(n, count);
            for (int j = 0; j < count; j++) {
                for (int i = 0; i < n; i++) {
                    combination.set(i, j, vectors.get(i, n - 1 - j) / Math.sqrt(values[n - 1 - j]));
                }
            }
            return combination;
        }
    }

    GrowingBasis(InnerProduct inner) {
        this.inner = inner;
        slabs = inner.slabs;
        vectors = new SlabMatrix(slabs);
    }

    int columns() {
        return vectors.columns();
    }

    /**
     * Grows until it spans the block up to this share of its norm. A block that it spans already costs two products.
     *
     * @param block of moderate size, so that squares neither overflow nor underflow; overwritten by the residual
     */
    Expansion absorb(double[] block, int width, double share) {
        DenseMatrix coordinates = innerProducts(block, width, columns());
        double residual = subtract(coordinates, block);
        double norm = Math.hypot(Lapack.finiteNorm(coordinates), residual);
        double floor = share * norm;
        for (int round = 0; round < ROUNDS && residual > floor; round++) {
            int added = grow(block, width, floor);
            coordinates = padded(coordinates, columns());
            if (added > 0) {
                DenseMatrix onNew = innerProducts(block, width, added);
                residual = subtract(onNew, block);
                Dense.setBlock(coordinates, columns() - added, 0, onNew);
            }
            if (residual > floor) {
                DenseMatrix correction = innerProducts(block, width, columns());
                residual = subtract(correction, block);
                coordinates.add(correction);
            }
            if (added == 0) {
                break;
            }
        }
        return new Expansion(coordinates, norm, residual);
    }

    /** Replaces B by B U, for a U with orthonormal columns. Now and then it removes the drift from orthonormality. */
    void rotate(DenseMatrix u, double[] work) {
        DenseMatrix rotation = u;
        if (++rotations % ROTATIONS_PER_REPAIR == 0) {
            // With BᵀMB = I + E, the columns of B (I - E/2) are orthonormal up to E².
            rotation = Dense.sum(u, -0.5, Dense.product(Dense.shifted(gram(work), -1), u));
        }
        vectors.rotate(rotation);
    }

    /** The matrix with zero rows added below. */
    static DenseMatrix padded(DenseMatrix matrix, int rows) {
        DenseMatrix padded = new DenseMatrix(rows, matrix.numColumns());
        Dense.setBlock(padded, 0, 0, matrix);
        return padded;
    }

    private DenseMatrix gram(double[] work) {
        int k = columns();
        int chunk = work.length / inner.size;
        DenseMatrix gram = new DenseMatrix(k, k);
        for (int first = 0; first < k; first += chunk) {
            int count = Math.min(chunk, k - first);
            vectors.copy(first, count, work);
            Dense.setBlock(gram, 0, first, innerProducts(work, count, k));
        }
        return gram;
    }

    /** Appends the dominant directions of a residual, and returns their number. */
    private int grow(double[] residual, int width, double floor) {
        Spectrum spectrum = spectrum(residual, width);
        double limit = Math.max(RESOLVED * spectrum.values[width - 1], floor * floor / (2 * width));
        int count = Math.min(spectrum.countAbove(limit), inner.size - columns());
        if (candidates.length < inner.size * count) {
            candidates = new double[residual.length];
        }
        combine(residual, spectrum.normalising(count), candidates);
        // A candidate made of rounding errors may lie largely within B. One that keeps half its square is clean.
        for (int pass = 0; pass < 3 && count > 0; pass++) {
            DenseMatrix within = innerProducts(candidates, count, columns());
            slabs.forEach((slab, scratch) -> vectors.addProduct(slab, -1, within, candidates));
            spectrum = spectrum(candidates, count);
            count = spectrum.countAbove(1e-4);
            combine(candidates, spectrum.normalising(count), candidates);
            if (spectrum.countAbove(0.5) == count) {
                vectors.append(candidates, count);
                return count;
            }
        }
        return 0;
    }

    private Spectrum spectrum(double[] x, int width) {
        Spectrum spectrum = Spectrum.of(inner.gram(x, width));
        if (!inner.isDiagonal()) {
            inner.requireNotNegative(spectrum.values[0], x, width);
        }
        return spectrum;
    }

    /** Bᵀ M X for the last columns of B. */
    private DenseMatrix innerProducts(double[] x, int width, int last) {
        return slabs.sum(
                last,
                width,
                (slab, scratch, term) -> vectors.addTransposeProduct(slab, inner.times(x, width, slab, scratch), term));
    }

    /** X -= B D for the last columns of B. Returns the M-norm of what is left. */
    private double subtract(DenseMatrix d, double[] x) {
        double squares = inner.squaresAfter((slab, scratch) -> vectors.addProduct(slab, -1, d, x), x, d.numColumns());
        inner.requireNotNegative(squares, x, d.numColumns());
        return Math.sqrt(Math.abs(squares));
    }

    /** Y = X T, where Y may be X. */
    private void combine(double[] x, DenseMatrix t, double[] y) {
        int n = inner.size;
        int width = t.numRows();
        int count = t.numColumns();
        if (count == 0) {
            return;
        }
        slabs.forEach((slab, scratch) -> {
            int first = slab * Slabs.ROWS;
            int rows = slabs.rows(slab);
            double[] product = scratch.ofLength(rows * count);
            Backend.blas()
                    .dgemm("N", "N", rows, count, width, 1, x, first, n, t.getData(), 0, width, 0, product, 0, rows);
            for (int j = 0; j < count; j++) {
                System.arraycopy(product, j * rows, y, first + j * n, rows);
            }
        });
    }
}
