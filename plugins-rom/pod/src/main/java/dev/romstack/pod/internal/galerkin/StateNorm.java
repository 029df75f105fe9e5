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
import java.util.Optional;
import java.util.stream.IntStream;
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

    /** The W with Wᵀ E = Vᵀ P, which makes V Wᵀ E the orthogonal projector onto the modes. */
    DenseMatrix galerkinBasis(DenseMatrix v, LinearSystem linear, Context context) {
        if (kind == Norm.MASS) {
            return v;
        }
        DenseMatrix w = matrix.map(p -> Dense.product(p, v)).orElseGet(v::copy);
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

    /** diag(K, M), if A = [0 I; −K −D] and E = diag(I, M). */
    private static Optional<Matrix> mechanicalEnergy(LinearSystem linear) {
        int n = linear.order();
        int half = n / 2;
        if (n % 2 != 0
                || linear.sampleTime().isPresent()
                || !startsWithIdentity(linear.a(), half)
                || linear.e().filter(e -> !startsWithIdentity(e, 0)).isPresent()) {
            return Optional.empty();
        }
        SparseBuilder p = new SparseBuilder(n, n);
        Entries.forEach(linear.a(), (row, column, value) -> {
            if (row >= half && column < half && value != 0) {
                p.add(row - half, column, -value);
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

    /** Whether the upper half of the rows holds an identity that starts in this column, and nothing else. */
    private static boolean startsWithIdentity(Matrix matrix, int firstColumn) {
        int half = matrix.numRows() / 2;
        int[] onesAndOthers = new int[2];
        Entries.forEach(matrix, (row, column, value) -> {
            if (row < half && value != 0) {
                onesAndOthers[column == firstColumn + row && value == 1 ? 0 : 1]++;
            }
        });
        return onesAndOthers[0] == half && onesAndOthers[1] == 0;
    }
}
