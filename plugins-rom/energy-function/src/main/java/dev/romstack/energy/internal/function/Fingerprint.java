package dev.romstack.energy.internal.function;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import java.util.List;
import no.uib.cipr.matrix.Matrix;

/**
 * A checksum of the parts of a model that determine an energy. It is a sum over the nonzero entries, rounded to 30 bits,
 * so it survives the change of storage and the last-digit rounding that come with saving the model.
 */
final class Fingerprint {
    private static final int DROPPED_BITS = 22;

    private long sum;

    private Fingerprint() {}

    /** A whole number that a double holds exactly. */
    static double of(Equation equation) {
        Fingerprint fingerprint = new Fingerprint();
        LinearSystem linear = equation.linear();
        List<Matrix> matrices = List.of(linear.a(), linear.b(), linear.c());
        for (int k = 0; k < matrices.size(); k++) {
            fingerprint.add(-k, matrices.get(k));
        }
        linear.e().ifPresentOrElse(e -> fingerprint.add(1, e), () -> {
            for (int i = 0; i < linear.order(); i++) {
                fingerprint.add(1, i, 1, i);
            }
        });
        for (int degree : equation.driftDegrees()) {
            equation.model().forEach(degree, (row, value, states) -> fingerprint.add(degree, row, value, states));
        }
        return (double) (fingerprint.sum >>> 12);
    }

    private void add(int part, Matrix matrix) {
        Entries.forEach(matrix, (row, column, value) -> add(part, row, value, column));
    }

    private void add(int part, int row, double value, int... indices) {
        if (value != 0) {
            long hash =
                    mix(mix(part, row), (Double.doubleToLongBits(value) + (1L << (DROPPED_BITS - 1))) >> DROPPED_BITS);
            for (int index : indices) {
                hash = mix(hash, index);
            }
            sum += hash;
        }
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long hash, long next) {
        long bits = hash * 0x9e3779b97f4a7c15L + next;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
