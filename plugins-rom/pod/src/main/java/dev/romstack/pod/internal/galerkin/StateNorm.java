package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.EnergyNorm;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import dev.romstack.pod.internal.galerkin.GalerkinOptions.Norm;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * The inner product xᵀ P y in which the modes are orthonormal.
 *
 * @param matrix P; empty for the identity
 */
record StateNorm(Norm kind, Optional<Matrix> matrix) {
    private static final StateNorm IDENTITY = new StateNorm(Norm.IDENTITY, Optional.empty());

    static StateNorm of(Model model, LinearSystem linear, Norm wanted, Context context) {
        return switch (wanted) {
            case IDENTITY -> IDENTITY;
            case AUTOMATIC ->
                energy(model, linear, context).or(() -> mass(linear, context)).orElse(IDENTITY);
            case MASS ->
                mass(linear, context)
                        .orElseThrow(
                                () -> new InputException("inner_product = mass needs a symmetric positive definite "
                                        + "E, and this model's is not. Leave the option out."));
            case ENERGY ->
                energy(model, linear, context)
                        .orElseThrow(() -> new InputException("inner_product = energy needs a model that offers its "
                                + "energy, or has the form M q'' + D q' + K q with M and K symmetric positive definite. "
                                + "Leave the option out."));
        };
    }

    /** The norm of each state's unit vector, by which states in different units can be compared. */
    double[] scales(int order) {
        return IntStream.range(0, order)
                .mapToDouble(i -> matrix.map(p -> p.get(i, i))
                        .filter(entry -> entry > 0)
                        .map(Math::sqrt)
                        .orElse(1.0))
                .toArray();
    }

    /** P X. */
    DenseMatrix times(DenseMatrix x) {
        return matrix.map(p -> Dense.product(p, x)).orElseGet(x::copy);
    }

    /** The W with Wᵀ E = Vᵀ P, which makes V Wᵀ E the orthogonal projector onto the modes. */
    DenseMatrix galerkinBasis(DenseMatrix v, LinearSystem linear, Context context) {
        if (kind == Norm.MASS) {
            return v;
        }
        DenseMatrix w = times(v);
        linear.e().ifPresent(e -> {
            try (LinearSolver.Factors factors =
                    context.solver(LinearSolver.class).factor(e)) {
                factors.solveTransposed(w);
            } catch (SingularMatrixException singular) {
                throw new InputException(
                        "E is singular, and pod does not reduce models with algebraic equations. "
                                + "Eliminate those first.",
                        singular);
            }
        });
        return w;
    }

    private static Optional<StateNorm> mass(LinearSystem linear, Context context) {
        if (linear.e().isEmpty()) {
            return Optional.of(IDENTITY);
        }
        return linear.e()
                .filter(e -> Definiteness.holds(e, context))
                .map(e -> new StateNorm(Norm.MASS, Optional.of(e)));
    }

    private static Optional<StateNorm> energy(Model model, LinearSystem linear, Context context) {
        return model.as(EnergyNorm.class)
                .map(EnergyNorm::energyMatrix)
                .or(() -> mechanicalEnergy(linear).filter(p -> Definiteness.holds(p, context)))
                .map(p -> new StateNorm(Norm.ENERGY, Optional.of(p)));
    }

    /**
     * diag(K, M), if A = [0 I; −K −D] and E = diag(I, M). In other units either identity is a diagonal matrix, and the
     * ratio of the two scales the rows of K.
     */
    private static Optional<Matrix> mechanicalEnergy(LinearSystem linear) {
        int n = linear.order();
        int half = n / 2;
        double[] ofVelocities = upperDiagonal(linear.a(), half);
        double[] ofRates = linear.e()
                .map(e -> upperDiagonal(e, 0))
                .orElseGet(() -> DoubleStream.generate(() -> 1).limit(half).toArray());
        if (n % 2 != 0
                || linear.sampleTime().isPresent()
                || !Stream.of(ofVelocities, ofRates)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(value -> Math.abs(value) > 0)) {
            return Optional.empty();
        }
        SparseBuilder p = new SparseBuilder(n, n);
        Entries.forEach(linear.a(), (row, column, value) -> {
            if (row >= half && column < half && value != 0) {
                p.add(row - half, column, -value * ofRates[row - half] / ofVelocities[row - half]);
            }
        });
        // An entry of E outside M makes P unsymmetric, and so rules it out.
        linear.e()
                .ifPresentOrElse(
                        e -> Entries.forEach(e, (row, column, value) -> {
                            if (row >= half && value != 0) {
                                p.add(row, column, value);
                            }
                        }),
                        () -> IntStream.range(half, n).forEach(row -> p.add(row, row, 1)));
        return Optional.of(p.build());
    }

    /** In the upper half of the rows, the diagonal that starts in this column; NaN for a row that has other entries. */
    private static double[] upperDiagonal(Matrix matrix, int firstColumn) {
        double[] diagonal = new double[matrix.numRows() / 2];
        Entries.forEach(matrix, (row, column, value) -> {
            if (row < diagonal.length && value != 0) {
                diagonal[row] += column == firstColumn + row ? value : Double.NaN;
            }
        });
        return diagonal;
    }
}
