package dev.romstack.linalg;

import dev.romstack.api.NumericalException;
import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A system as the sum G = stable + unstable of two decoupled parts, either of which may have no states. The A of both
 * is upper quasi-triangular, as the T of a {@link Schur} form is.
 *
 * @param stable has the poles that {@link Schur#stablePoles} accepts, and D
 * @param unstable has the unstable and marginal poles
 */
public record StabilitySplit(StandardForm stable, StandardForm unstable) {
    private static final int MAX_RESCALINGS = 2;

    /** Rounding moves a double pole on the boundary by less than this share of ‖A‖. */
    private static final double CLEAR_DECAY = 1e-7;

    /** Splits a system. Throws {@link NumericalException} if the two groups of poles cannot be separated. */
    public static StabilitySplit of(StandardForm form) {
        return of(form, MAX_RESCALINGS);
    }

    /**
     * The frequency of the pole that decays most clearly and is doubted all the same. In a series of resonators, bad
     * units show only there.
     */
    private static OptionalDouble doubtedFrequency(Schur schur, boolean[] stable, boolean discrete) {
        Eigenvalues poles = schur.eigenvalues();
        double clearest = CLEAR_DECAY * Dense.norm(schur.t());
        OptionalDouble found = OptionalDouble.empty();
        for (int i = 0; i < stable.length; i++) {
            double frequency = discrete ? Math.atan2(poles.imaginary(i), poles.real(i)) : poles.imaginary(i);
            if (!stable[i] && frequency > 0 && poles.decay(i, discrete) > clearest) {
                clearest = poles.decay(i, discrete);
                found = OptionalDouble.of(frequency);
            }
        }
        return found;
    }

    private static StabilitySplit of(StandardForm form, int rescalings) {
        Schur schur = Schur.of(form.a());
        boolean[] flags = schur.stablePoles(form.isDiscrete());
        OptionalDouble doubted = doubtedFrequency(schur, flags, form.isDiscrete());
        if (rescalings > 0 && doubted.isPresent()) {
            Optional<StandardForm> better = form.rescaledAt(doubted.getAsDouble());
            if (better.isPresent()) {
                return of(better.get(), rescalings - 1);
            }
        }
        return of(form, schur, flags);
    }

    /**
     * Splits a system with the given Schur form of its A, so that the part called stable has only the flagged poles.
     *
     * @param flags the same for both poles of a complex pair
     */
    public static StabilitySplit of(StandardForm form, Schur unsorted, boolean[] flags) {
        int n = form.order();
        Schur schur = unsorted;
        int s = 0;
        for (boolean flag : flags) {
            s += flag ? 1 : 0;
        }
        int u = n - s;
        if (s > 0 && u > 0) {
            schur = schur.reordered(flags);
        }
        DenseMatrix t11 = Dense.block(schur.t(), 0, 0, s, s);
        DenseMatrix t22 = Dense.block(schur.t(), s, s, u, u);
        DenseMatrix q1 = Dense.block(schur.q(), 0, 0, n, s);
        DenseMatrix q2 = Dense.block(schur.q(), 0, s, n, u);
        // With T11 X − X T22 = T12, the change of states [I −X; 0 I] removes T12.
        DenseMatrix x = Sylvester.solve(t11, Dense.scaled(-1, t22), Dense.block(schur.t(), 0, s, s, u));
        DenseMatrix stableW = u == 0 ? q1 : Dense.sum(q1, 1, Dense.productTranspose(q2, x));
        DenseMatrix unstableV = Dense.sum(q2, -1, Dense.product(q1, x));
        DenseMatrix zero = new DenseMatrix(form.d().numRows(), form.d().numColumns());
        return new StabilitySplit(form.part(t11, q1, stableW, form.d()), form.part(t22, unstableV, q2, zero));
    }
}
