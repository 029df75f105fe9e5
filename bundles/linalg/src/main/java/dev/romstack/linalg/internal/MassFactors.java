package dev.romstack.linalg.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.netlib.util.doubleW;
import org.netlib.util.intW;

/** Matrices L and R with Lᵀ E R = I, which turn E x' = A x + B u into z' = LᵀAR z + LᵀB u with x = R z. */
public interface MassFactors {
    /** Beyond this condition number, under the best scaling, E counts as singular. */
    double MAX_CONDITION = 1e13;

    /** Lᵀ X. */
    DenseMatrix leftTransposed(DenseMatrix x);

    /** L X. */
    DenseMatrix left(DenseMatrix x);

    /** R X. */
    DenseMatrix right(DenseMatrix x);

    /** X R. */
    DenseMatrix timesRight(DenseMatrix x);

    /** Lᵀ A R. */
    default DenseMatrix transform(DenseMatrix a) {
        return leftTransposed(timesRight(a));
    }

    /**
     * Other factors of E, if these would lose digits when the states z turn out to have the given units. Pivoting
     * keeps rounding errors small only in the units in which it was done.
     */
    default Optional<MassFactors> suitedTo(double[] units, Matrix e) {
        return Optional.empty();
    }

    static InputException singular(String how) {
        return new InputException("E is singular " + how + ". Models with algebraic constraints are not "
                + "supported here: eliminate the algebraic variables first, so that E is invertible.");
    }

    /** Factorises E, or throws {@link InputException} if it is singular. */
    static MassFactors of(Matrix e) {
        return Congruence.of(Dense.copyOf(e)).orElseGet(() -> new Elimination(Dense.copyOf(e)));
    }

    /** L = R = S G⁻ᵀ, from the Cholesky factorisation S E S = G Gᵀ with a diagonal S. It keeps A symmetric. */
    final class Congruence implements MassFactors {
        private final double[] scale;
        private final DenseMatrix factor;

        private Congruence(double[] scale, DenseMatrix factor) {
            this.scale = scale;
            this.factor = factor;
        }

        /** Overwrites E. Empty unless it is symmetric and clearly positive definite. */
        private static Optional<MassFactors> of(DenseMatrix e) {
            if (!Dense.isSymmetric(e)) {
                return Optional.empty();
            }
            int n = e.numRows();
            double[] scale = new double[n];
            Arrays.setAll(scale, i -> 1 / Lapack.powerOfTwo(Math.sqrt(e.get(i, i))));
            Diagonal.scale(scale, e, scale);
            double[] work = new double[3 * n];
            double norm = Backend.lapack().dlange("1", n, n, e.getData(), n, work);
            intW info = new intW(0);
            doubleW reciprocal = new doubleW(0);
            Backend.lapack().dpotrf("L", n, e.getData(), n, info);
            if (info.val == 0) {
                Backend.lapack().dpocon("L", n, e.getData(), n, norm, reciprocal, work, new int[n], info);
            }
            return reciprocal.val * MAX_CONDITION > 1 ? Optional.of(new Congruence(scale, e)) : Optional.empty();
        }

        @Override
        public DenseMatrix leftTransposed(DenseMatrix x) {
            return divide("L", "N", Diagonal.times(scale, x));
        }

        @Override
        public DenseMatrix left(DenseMatrix x) {
            return Diagonal.times(scale, divide("L", "T", Dense.copyOf(x)));
        }

        @Override
        public DenseMatrix right(DenseMatrix x) {
            return left(x);
        }

        @Override
        public DenseMatrix timesRight(DenseMatrix x) {
            DenseMatrix scaled = Dense.copyOf(x);
            Diagonal.scale(Diagonal.ones(x.numRows()), scaled, scale);
            return divide("R", "T", scaled);
        }

        @Override
        public DenseMatrix transform(DenseMatrix a) {
            if (!Dense.isSymmetric(a)) {
                return MassFactors.super.transform(a);
            }
            int n = scale.length;
            DenseMatrix result = Dense.copyOf(a);
            double[] data = result.getData();
            Diagonal.scale(scale, result, scale);
            Backend.lapack().dsygst(1, "L", n, data, n, factor.getData(), n, new intW(0));
            for (int j = 0; j < n; j++) {
                for (int i = 0; i < j; i++) {
                    data[i + j * n] = data[j + i * n];
                }
            }
            return result;
        }

        private DenseMatrix divide(String side, String operation, DenseMatrix x) {
            int rows = x.numRows();
            if (x.getData().length > 0) {
                Backend.blas()
                        .dtrsm(
                                side,
                                "L",
                                operation,
                                "N",
                                rows,
                                x.numColumns(),
                                1,
                                factor.getData(),
                                scale.length,
                                x.getData(),
                                rows);
            }
            return x;
        }
    }

    /** Lᵀ = (P E S)⁻¹ P and R = S, where the diagonal P and S even out the rows and columns of E. */
    final class Elimination implements MassFactors {
        private static final int MAX_SWEEPS = 60;
        private static final int REFINEMENTS = 2;

        /** Below this share of entries, sparse products are the quicker. */
        private static final double SPARSE = 0.05;

        /** Pivoting in units that are off by less than this factor is good enough. */
        private static final double TOLERATED_SPREAD = 100;

        private final double[] rows;
        private final double[] columns;
        private final Lu factors;

        /** P E S. */
        private final Matrix even;

        /** Overwrites E. */
        private Elimination(DenseMatrix e) {
            int n = e.numRows();
            rows = Diagonal.ones(n);
            columns = Diagonal.ones(n);
            equilibrate(e);
            Arrays.setAll(rows, i -> Lapack.powerOfTwo(rows[i]));
            Arrays.setAll(columns, i -> Lapack.powerOfTwo(columns[i]));
            Diagonal.scale(rows, e, columns);
            factors = Lu.of(e);
            even = forProducts(e);
            if (factors.isSingular()
                    || !(factors.reciprocalCondition() * MAX_CONDITION > 1 || bestCondition(e) < MAX_CONDITION)) {
                throw singular("to working precision, even with its rows and columns rescaled");
            }
        }

        /** Overwrites E. With S given, the best P evens out the sums of the rows (Skeel). */
        private Elimination(DenseMatrix e, double[] columns) {
            this.columns = columns;
            double[] sums = new double[columns.length];
            Entries.forEach(e, (i, j, value) -> sums[i] += Math.abs(value) * columns[j]);
            rows = Arrays.stream(sums).map(sum -> 1 / Lapack.powerOfTwo(sum)).toArray();
            Diagonal.scale(rows, e, columns);
            factors = Lu.of(e);
            even = forProducts(e);
        }

        private static Matrix forProducts(DenseMatrix e) {
            long entries =
                    Arrays.stream(e.getData()).filter(value -> value != 0).count();
            return entries < SPARSE * e.getData().length ? SparseSystem.compressed(e) : Dense.copyOf(e);
        }

        /** Refinement makes the errors small in each entry, not only beside the largest, and so in any units. */
        private DenseMatrix solve(DenseMatrix right, boolean transposed) {
            DenseMatrix x = transposed ? factors.solveTransposed(right) : factors.solve(right);
            for (int step = 0; step < REFINEMENTS; step++) {
                DenseMatrix residual =
                        Dense.sum(right, -1, transposed ? Dense.transposeProduct(even, x) : Dense.product(even, x));
                x = Dense.sum(x, 1, transposed ? factors.solveTransposed(residual) : factors.solve(residual));
            }
            return x;
        }

        @Override
        public Optional<MassFactors> suitedTo(double[] units, Matrix e) {
            if (Diagonal.spread(units) < TOLERATED_SPREAD) {
                return Optional.empty();
            }
            Elimination other = new Elimination(Dense.copyOf(e), Diagonal.product(columns, units));
            return other.factors.isSingular() ? Optional.empty() : Optional.of(other);
        }

        /** Sinkhorn's iteration towards unit sums of absolute values. */
        private void equilibrate(DenseMatrix e) {
            int n = rows.length;
            double[] data = e.getData();
            double[] sums = new double[n];
            double change = 2;
            for (int sweep = 0; sweep < MAX_SWEEPS && change > 1.1; sweep++) {
                Arrays.fill(sums, 0);
                for (int j = 0; j < n; j++) {
                    double sum = 0;
                    for (int i = 0; i < n; i++) {
                        sum += rows[i] * Math.abs(data[i + j * n]);
                    }
                    columns[j] = 1 / nonZero(sum, "column", j);
                    for (int i = 0; i < n; i++) {
                        sums[i] += Math.abs(data[i + j * n]) * columns[j];
                    }
                }
                change = 1;
                for (int i = 0; i < n; i++) {
                    double sum = rows[i] * nonZero(sums[i], "row", i);
                    change = Math.max(change, Math.max(sum, 1 / sum));
                    rows[i] = 1 / sums[i];
                }
            }
        }

        /** An upper bound on ρ(|E⁻¹| |E|), which is the least condition number that any scaling gives (Bauer). */
        private double bestCondition(DenseMatrix e) {
            int n = rows.length;
            DenseMatrix inverse = factors.solve(Dense.identity(n));
            for (double[] data : new double[][] {e.getData(), inverse.getData()}) {
                Arrays.setAll(data, i -> Math.abs(data[i]));
            }
            DenseMatrix x = new DenseMatrix(n, 1, Diagonal.ones(n), false);
            double bound = Double.POSITIVE_INFINITY;
            for (int step = 0; step < 10 && !(bound < MAX_CONDITION); step++) {
                DenseMatrix y = Dense.product(inverse, Dense.product(e, x));
                bound = Dense.norm(Diagonal.times(Diagonal.inverse(x.getData()), y));
                x = Dense.scaled(1 / Dense.norm(y), y);
            }
            return bound;
        }

        private static double nonZero(double sum, String kind, int index) {
            if (sum == 0) {
                throw singular("because " + kind + " " + (index + 1) + " (counting from 1) is zero");
            }
            return sum;
        }

        @Override
        public DenseMatrix leftTransposed(DenseMatrix x) {
            return solve(Diagonal.times(rows, x), false);
        }

        @Override
        public DenseMatrix left(DenseMatrix x) {
            return Diagonal.times(rows, solve(x, true));
        }

        @Override
        public DenseMatrix right(DenseMatrix x) {
            return Diagonal.times(columns, x);
        }

        @Override
        public DenseMatrix timesRight(DenseMatrix x) {
            DenseMatrix scaled = Dense.copyOf(x);
            Diagonal.scale(Diagonal.ones(x.numRows()), scaled, columns);
            return scaled;
        }
    }
}
