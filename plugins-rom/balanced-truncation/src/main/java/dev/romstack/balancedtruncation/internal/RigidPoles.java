package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.StabilitySplit;
import dev.romstack.linalg.StandardForm;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The poles of a free body that rounded data have moved to just left of zero. They decay, so they are balanced with the
 * rest, and the rounding errors of their huge Hankel singular values can then drown every resonance.
 */
final class RigidPoles {
    /** Four free bodies in space. */
    private static final int MOST = 48;

    private static final double GAP_IN_VALUES = 1e4;
    private static final double GAP_IN_RATES = 1e3;

    private RigidPoles() {}

    /** The split that keeps them whole with the unstable part; empty where there are none, or they do no harm. */
    static Optional<StabilitySplit> splitIfTheyDrownTheRest(LinearSystem model, Parts parts, Balancing balancing) {
        boolean drowned = parts.gramians().lowRankResidual().isEmpty()
                && balancing.rank() < parts.stable().order()
                && IntStream.rangeClosed(1, Math.min(MOST, balancing.rank()))
                        .anyMatch(k -> balancing.value(k - 1) > GAP_IN_VALUES * balancing.value(k));
        if (!drowned) {
            return Optional.empty();
        }
        StandardForm form = StandardForm.of(model);
        Schur schur = Schur.of(form.a());
        Eigenvalues poles = schur.eigenvalues();
        double rest = form.isDiscrete() ? 1 : 0;
        double[] rates = IntStream.range(0, poles.size())
                .mapToDouble(i -> Math.hypot(poles.real(i) - rest, poles.imaginary(i)))
                .toArray();
        double[] sorted = Arrays.stream(rates).sorted().toArray();
        double fastest = IntStream.rangeClosed(1, Math.min(MOST, sorted.length / 2))
                .filter(k -> GAP_IN_RATES * sorted[k - 1] < sorted[k])
                .mapToDouble(k -> sorted[k - 1])
                .max()
                .orElse(-1);
        boolean[] balanced = schur.stablePoles(form.isDiscrete());
        int[] rigid = IntStream.range(0, rates.length)
                .filter(i -> balanced[i] && rates[i] <= fastest)
                .toArray();
        Arrays.stream(rigid).forEach(i -> balanced[i] = false);
        return rigid.length == 0 ? Optional.empty() : Optional.of(StabilitySplit.of(form, schur, balanced));
    }
}
