package dev.romstack.sparse.internal;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Factors a sparse matrix in the cheapest way that proves sound: symmetric, then with lax and with strict pivoting. */
final class MultifrontalMethod implements ShiftedPencil.Method {
    private static final double LAX_THRESHOLD = 0.01;
    private static final double STRICT_THRESHOLD = 0.5;

    /** Up to here a few steps of refinement recover all digits. */
    private static final double TOLERABLE_GROWTH = 1e8;

    private record Kind(int width, boolean symmetric) {}

    private final Structure structure;
    private final Supplier<Progress> progress;
    private final Map<Kind, Factoriser> factorisers = new ConcurrentHashMap<>();

    MultifrontalMethod(Structure structure, Supplier<Progress> progress) {
        this.structure = structure;
        this.progress = progress;
    }

    @Override
    public Inverse invert(Coefficients matrix) {
        Progress run = progress.get();
        if (structure.rowsFollowColumns && matrix.isSymmetric()) {
            Equilibration scaling = Equilibration.symmetric(matrix, structure.constraints);
            Optional<Inverse> inverse = withoutPivoting(scaling, run);
            if (inverse.isPresent()) {
                return inverse.get();
            }
            scaling.undo();
        }
        Equilibration scaling = Equilibration.general(matrix);
        try {
            Decomposition factors =
                    Drift.factorWithout(scaling, () -> factoriser(matrix, false).factor(matrix, LAX_THRESHOLD, run));
            RefinedInverse inverse = new RefinedInverse(scaling, factors);
            if (factors.growth() <= TOLERABLE_GROWTH && inverse.isRegular()) {
                return inverse;
            }
            if (inverse.isStable()) {
                throw inverse.singular();
            }
            factors.release();
            inverse = new RefinedInverse(scaling, factoriser(matrix, false).factor(matrix, STRICT_THRESHOLD, run));
            if (!inverse.isRegular()) {
                throw inverse.singular();
            }
            return inverse;
        } catch (Front.ZeroColumn e) {
            throw Singular.undetermined(matrix.pattern.size, structure.tree.order[e.position]);
        }
    }

    private Optional<Inverse> withoutPivoting(Equilibration scaling, Progress run) {
        try {
            RefinedInverse inverse =
                    new RefinedInverse(scaling, factoriser(scaling.matrix, true).factor(scaling.matrix, 0, run));
            if (inverse.isRegular()) {
                return Optional.of(inverse);
            }
            inverse.release();
            return Optional.empty();
        } catch (Front.Unstable e) {
            return Optional.empty();
        }
    }

    private Factoriser factoriser(Coefficients matrix, boolean symmetric) {
        return factorisers.computeIfAbsent(
                new Kind(matrix.width, symmetric), kind -> new Factoriser(structure, kind.width, kind.symmetric));
    }
}
