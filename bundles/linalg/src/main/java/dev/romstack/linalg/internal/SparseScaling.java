package dev.romstack.linalg.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A sparse system as (L E R, L A R, L B, C R), where the diagonal L and R hold powers of two. ADI's steps do not depend
 * on units, but the norms by which it picks shifts and stops do. The diagonal of E is brought to 1, and what is left is
 * a choice of {@link StateUnits}.
 */
final class SparseScaling {
    /** A system whose scales would all be within this factor of each other is used as it is. */
    private static final double NEGLIGIBLE_SPREAD = 100;

    /** ADI waits for the Hankel singular values to settle, so it bears worse units than dense methods do. */
    private static final double TOLERATED = 1e5;

    /** The diagonal of E says nothing of the units if an entry and its mirror image exceed it by this factor. */
    private static final double WEAK_DIAGONAL = 100;

    private final LinearSystem system;
    private final double[] left;
    private final double[] right;

    private SparseScaling(LinearSystem original, double[] left, double[] right) {
        boolean needed = Math.max(Diagonal.spread(left), Diagonal.spread(right)) >= NEGLIGIBLE_SPREAD;
        this.left = needed ? left : Diagonal.ones(left.length);
        this.right = needed ? right : this.left;
        system = needed ? scaled(original, left, right) : original;
    }

    static SparseScaling of(LinearSystem original, LinearSolver solver, Runnable heartbeat) {
        int n = original.order();
        CompColMatrix e = original.e().map(SparseSystem::compressed).orElseGet(() -> SparseSystem.identity(n));
        CompColMatrix a = SparseSystem.compressed(original.a());
        // The symmetric form of a structure, with E = [D M; M 0], has its strong diagonal in A.
        boolean byE = hasStrongDiagonal(e);
        if (!byE && !hasStrongDiagonal(a)) {
            return new SparseScaling(original, Diagonal.ones(n), Diagonal.ones(n));
        }
        double[] roots = new double[n];
        Arrays.setAll(roots, i -> 1 / Lapack.powerOfTwo(Math.sqrt(Math.abs((byE ? e : a).get(i, i)))));
        CompColMatrix evenE = scaled(e, roots, roots);
        if (!byE && original.sampleTime().isEmpty()) {
            Lapack.scale(evenE.getData(), typicalRatio(a, e));
        }
        double[] units = units(scaled(original, roots, roots), evenE, solver, heartbeat);
        return new SparseScaling(
                original, Diagonal.product(roots, Diagonal.inverse(units)), Diagonal.product(roots, units));
    }

    LinearSystem system() {
        return system;
    }

    /** Turns the Gramians of the scaled system into those of the original, in place. */
    Gramians restored(Gramians gramians) {
        DenseMatrix zc = gramians.controllability();
        DenseMatrix zo = gramians.observability();
        Diagonal.scale(right, zc, Diagonal.ones(zc.numColumns()));
        Diagonal.scale(left, zo, Diagonal.ones(zo.numColumns()));
        return gramians;
    }

    private static double[] units(LinearSystem system, Matrix e, LinearSolver solver, Runnable heartbeat) {
        double boundary = system.sampleTime().isPresent() ? 1 : 0;
        Couplings couplings = couplings(system.a(), e, boundary);
        boolean symmetric = isSymmetric(system.a()) && isSymmetric(e);
        if (symmetric && Arrays.stream(couplings.blocks()).allMatch(block -> block == 0)) {
            return Diagonal.ones(system.order());
        }
        SparseAlgebra algebra = new SparseAlgebra(system.a(), e, boundary, solver, heartbeat);
        StateUnits units = new StateUnits(couplings, Dense.copyOf(system.b()), Dense.transpose(system.c()), algebra);
        try {
            // Symmetry halves the cost of every factorisation, so only whole blocks are scaled.
            return units.chooseShowingHiddenStates(symmetric, symmetric ? Double.POSITIVE_INFINITY : TOLERATED);
        } catch (NumericalException unsolved) {
            // An iterative solver may fail at a probe and yet serve ADI's shifts.
            return couplings.evenUnits();
        }
    }

    /** Those of A, and those of E at the rates of their states. */
    private static Couplings couplings(Matrix a, Matrix e, double leastRate) {
        double[] roots = new Couplings(a, leastRate).rates;
        Arrays.setAll(roots, i -> Math.sqrt(roots[i]));
        SparseBuilder sizes = new SparseBuilder(a.numRows(), a.numRows());
        Entries.forEach(a, (i, j, value) -> sizes.add(i, j, Math.abs(value)));
        Entries.forEach(e, (i, j, value) -> sizes.add(i, j, i == j ? 0 : roots[i] * Math.abs(value) * roots[j]));
        return new Couplings(sizes.build(), leastRate);
    }

    /** The geometric mean of |aᵢⱼ / eᵢⱼ|, a rate that no scaling changes. */
    private static double typicalRatio(Matrix a, Matrix e) {
        DoubleSummaryStatistics logarithms = new DoubleSummaryStatistics();
        Entries.forEach(e, (i, j, value) -> {
            if (value != 0 && a.get(i, j) != 0) {
                logarithms.accept(Math.log(Math.abs(a.get(i, j) / value)));
            }
        });
        return Math.exp(logarithms.getAverage());
    }

    private static boolean hasStrongDiagonal(Matrix e) {
        double[] diagonal = new double[e.numRows()];
        Arrays.setAll(diagonal, i -> Math.abs(e.get(i, i)));
        boolean[] strong = {Arrays.stream(diagonal).allMatch(size -> size > 0)};
        Entries.forEach(
                e,
                (i, j, value) ->
                        strong[0] &= Math.abs(value / diagonal[i] * (e.get(j, i) / diagonal[j])) < WEAK_DIAGONAL);
        return strong[0];
    }

    /** Assembly in another order leaves mirrored entries a little apart. */
    private static boolean isSymmetric(Matrix matrix) {
        boolean[] symmetric = {true};
        Entries.forEach(
                matrix, (i, j, value) -> symmetric[0] &= Math.abs(value - matrix.get(j, i)) <= 1e-8 * Math.abs(value));
        return symmetric[0];
    }

    /** Where there is no E, L must be the inverse of R. */
    private static LinearSystem scaled(LinearSystem system, double[] left, double[] right) {
        LinearSystem plain = LinearSystem.of(
                scaled(system.a(), left, right),
                scaled(system.b(), left, Diagonal.ones(system.inputs())),
                scaled(system.c(), Diagonal.ones(system.outputs()), right));
        LinearSystem whole =
                system.e().map(e -> plain.withE(scaled(e, left, right))).orElse(plain);
        return system.sampleTime().isPresent()
                ? whole.withSampleTime(system.sampleTime().getAsDouble())
                : whole;
    }

    private static CompColMatrix scaled(Matrix matrix, double[] left, double[] right) {
        CompColMatrix copy = SparseSystem.compressed(matrix).copy();
        int[] starts = copy.getColumnPointers();
        int[] rows = copy.getRowIndices();
        double[] values = copy.getData();
        for (int j = 0; j < right.length; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                values[k] *= left[rows[k]] * right[j];
            }
        }
        return copy;
    }

    private static final class SparseAlgebra implements StateUnits.Algebra {
        private final Matrix a;
        private final Matrix e;
        private final double boundary;
        private final LinearSolver solver;
        private final Runnable heartbeat;
        private LinearSolver.@Nullable Pencil pattern;

        SparseAlgebra(Matrix a, Matrix e, double boundary, LinearSolver solver, Runnable heartbeat) {
            this.a = a;
            this.e = e;
            this.boundary = boundary;
            this.solver = solver;
            this.heartbeat = heartbeat;
        }

        @Override
        public Optional<StateUnits.Resolvent> resolvent(double[] units, double distance) {
            heartbeat.run();
            Matrix shifted = scaled(SparseSystem.sum(a, -boundary - distance, e), Diagonal.inverse(units), units);
            pattern = pattern == null ? solver.analyse(shifted) : pattern.withA(shifted);
            try {
                return Optional.of(new Factored(pattern.factor(0)));
            } catch (SingularMatrixException atPole) {
                return Optional.empty();
            }
        }

        @Override
        public Optional<double[]> solve(Consumer<Entries.Visitor> terms, double[] right) {
            heartbeat.run();
            SparseBuilder matrix = new SparseBuilder(right.length, right.length);
            terms.accept(matrix::add);
            try (LinearSolver.Factors factors = solver.factor(matrix.build())) {
                double[] solution = right.clone();
                factors.solve(solution);
                return Optional.of(solution);
            } catch (NumericalException singular) {
                return Optional.empty();
            }
        }
    }

    private record Factored(LinearSolver.Factors factors) implements StateUnits.Resolvent {
        @Override
        public DenseMatrix times(DenseMatrix x, boolean transposed) {
            DenseMatrix solution = Dense.copyOf(x);
            if (transposed) {
                factors.solveTransposed(solution);
            } else {
                factors.solve(solution);
            }
            return solution;
        }

        @Override
        public void close() {
            factors.close();
        }
    }
}
