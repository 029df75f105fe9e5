package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.NumericalException;
import dev.romstack.balancedtruncation.internal.TruncationOptions.Variant;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Schur;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Cuts a balanced system so that the result is stable. Theory promises that only between distinct singular values, and
 * only in exact arithmetic, so every cut is checked.
 */
final class StableCut {
    /** Between equal values, a decay below this share of ‖A‖ is taken for an exact zero. */
    private static final double LEAST_RATE = 1e-12;

    private final Balancing balancing;
    private final Optional<Projection> minimal;

    StableCut(Balancing balancing, Variant variant) {
        this.balancing = balancing;
        this.minimal =
                variant == Variant.TRUNCATE ? Optional.empty() : Optional.of(balancing.truncated(balancing.rank()));
    }

    /** The model of order r if it is stable; else the next larger one among equal values, else a smaller one. */
    Projection nearest(int r, Context context) {
        Optional<Projection> cut = at(r);
        for (int larger = r + 1; cut.isEmpty() && balancing.cutsEqualValues(larger - 1); larger++) {
            context.progress("Looking for a stable order", 0);
            cut = at(larger);
        }
        // Growing steps bound the work when many values are noise. Order 0 is always stable.
        for (int back = 1; cut.isEmpty(); back += 1 + back / 4) {
            context.progress("Looking for a stable order", Math.min(1, (double) back / r));
            cut = back < r
                    ? at(r - back)
                    : Optional.of(
                            at(0).orElseThrow(
                                            () -> new NumericalException(
                                                    "No stable reduced model keeps the DC gain, which is lost in rounding errors. Use the variant truncate.")));
        }
        return cut.get();
    }

    private Optional<Projection> at(int r) {
        boolean tied = balancing.cutsEqualValues(r);
        // Between equal values, singular perturbation can be stable and yet far exceed its bound.
        Optional<Projection> cut = minimal.isPresent()
                ? minimal.filter(unused -> !tied).flatMap(whole -> whole.residualised(r, balancing.isDiscrete()))
                : Optional.of(balancing.truncated(r));
        // A lone pole at zero looks healthy beside its own ‖A‖, so the next state gives the time scale.
        double leastDecay =
                tied ? LEAST_RATE * Dense.norm(balancing.truncated(r + 1).a()) : 0;
        return cut.filter(model -> isStable(model.a(), leastDecay));
    }

    private boolean isStable(DenseMatrix a, double leastDecay) {
        Schur schur = Schur.of(a);
        Eigenvalues poles = schur.eigenvalues();
        return schur.isStable(balancing.isDiscrete())
                && IntStream.range(0, poles.size()).allMatch(i -> poles.decay(i, balancing.isDiscrete()) > leastDecay);
    }
}
