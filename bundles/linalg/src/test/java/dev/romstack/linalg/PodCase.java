package dev.romstack.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Weighted snapshots, and their batch POD through a Cholesky factor of M as the reference. */
@SuppressWarnings("ArrayRecordComponent")
record PodCase(DenseMatrix snapshots, double[] weights, Optional<Matrix> mass) {
    /** Decaying values, uneven weights, some zero and repeated snapshots, and any kind of M. */
    static PodCase random(Random random) {
        int n = 1 + random.nextInt(60);
        int s = 1 + random.nextInt(150);
        int rank = 1 + random.nextInt(n);
        double decay = 0.2 + 0.8 * random.nextDouble();
        DenseMatrix left = table(n, rank, (i, k) -> random.nextGaussian() * Math.pow(decay, k));
        DenseMatrix x = Dense.product(left, table(rank, s, (k, j) -> j < k / 2 ? 0 : random.nextGaussian()));
        for (int j = 0; j < s; j++) {
            int kind = random.nextInt(12);
            if (kind < 2) {
                Dense.setBlock(x, 0, j, kind == 0 ? new DenseMatrix(n, 1) : Dense.block(x, 0, j / 2, n, 1));
            }
        }
        DenseMatrix root = table(n, n, (i, j) -> random.nextGaussian());
        Optional<Matrix> mass =
                switch (random.nextInt(4)) {
                    case 0 -> Optional.empty();
                    case 1 -> Optional.of(table(n, n, (i, j) -> i == j ? Math.exp(3 * random.nextGaussian()) : 0));
                    case 2 -> Optional.of(hatFunctions(n));
                    default -> Optional.of(Dense.shifted(Dense.transposeProduct(root, root), n));
                };
        return new PodCase(x, values(s, j -> Math.exp(random.nextGaussian())), mass);
    }

    interface Entry {
        double at(int row, int column);
    }

    static DenseMatrix table(int rows, int columns, Entry entry) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                matrix.set(i, j, entry.at(i, j));
            }
        }
        return matrix;
    }

    static double[] values(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    /** The mass matrix of linear elements on the interior nodes of (0, 1). */
    static Matrix hatFunctions(int n) {
        SparseBuilder mass = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
                mass.add(i, j, (i == j ? 4 : 1) / (6.0 * (n + 1)));
            }
        }
        return mass.build();
    }

    int size() {
        return snapshots.numRows();
    }

    int count() {
        return weights.length;
    }

    IncrementalPod empty(PodSettings settings) {
        return new IncrementalPod(size(), mass, settings, () -> {});
    }

    IncrementalPod feed(IncrementalPod pod, int from, int to) {
        pod.add(Dense.block(snapshots, 0, from, size(), to - from), Arrays.copyOfRange(weights, from, to));
        return pod;
    }

    PodBasis run(PodSettings settings) {
        return feed(empty(settings), 0, count()).result();
    }

    double[] mean() {
        double total = Arrays.stream(weights).sum();
        return Dense.product(snapshots, table(count(), 1, (j, k) -> weights[j] / total))
                .getData();
    }

    /** R X, where M = RᵀR. */
    DenseMatrix euclidean(DenseMatrix x) {
        return mass.map(m -> Dense.product(
                        Dense.copyOf(DenseCholesky.factorize(Dense.copyOf(m)).getU()), x))
                .orElse(x);
    }

    DenseMatrix weighted(DenseMatrix x) {
        return table(x.numRows(), count(), (i, j) -> x.get(i, j) * Math.sqrt(weights[j]));
    }

    /** Checks all that a result promises against the batch SVD, and returns the exact singular values. */
    double[] verify(PodBasis basis) {
        double[] mean = basis.mean().isPresent() ? mean() : new double[size()];
        DenseMatrix x = euclidean(weighted(table(size(), count(), (i, j) -> snapshots.get(i, j) - mean[i])));
        // The reference centres in plain arithmetic.
        double slack = basis.mean().isEmpty() ? 0 : 1e-14 * Dense.norm(euclidean(weighted(snapshots)));
        double bound = basis.errorBound() + slack;
        DenseMatrix v = euclidean(basis.modes());
        int order = v.numColumns();
        Svd batch = Svd.of(x);
        double[] exact = batch.values();
        double[] found = Arrays.copyOf(basis.singularValues(), exact.length);

        assertTrue(basis.orthonormalityDefect() < 1e-12);
        assertEquals(0, Dense.norm(Dense.shifted(Dense.transposeProduct(v, v), -1)), 1e-12);
        assertEquals(Dense.norm(x), basis.dataNorm(), 1e-12 * Dense.norm(x) + slack);
        assertEquals(0, Dense.norm(table(exact.length, 1, (i, j) -> exact[i] - found[i])), bound, "values");
        assertEquals(0, Dense.norm(outside(v, x)), bound, "projection");
        for (int k = 1; k <= order; k++) {
            // Wedin's theorem.
            double gap = exact[k - 1] - (k < order ? found[k] : 0);
            double sines = Dense.norm(outside(Dense.block(v, 0, 0, size(), k), batch.u(k)));
            assertTrue(sines * gap <= Math.sqrt(2) * bound, "subspace " + k);
        }
        basis.coefficients()
                .ifPresent(a -> assertEquals(
                        0, Dense.norm(Dense.sum(x, -1, Dense.product(v, weighted(a)))), bound, "coefficients"));
        basis.mean()
                .ifPresent(m -> assertEquals(
                        0, Dense.norm(table(size(), 1, (i, j) -> m[i] - mean[i])), 1e-14 * Dense.norm(snapshots)));
        return exact;
    }

    private static DenseMatrix outside(DenseMatrix v, DenseMatrix x) {
        return Dense.sum(x, -1, Dense.product(v, Dense.transposeProduct(v, x)));
    }
}
