package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.internal.Equations.Factors;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Newton's iteration for the matrix sign function, on factors (Benner and Quintana-Ortí, "Solving stable generalized
 * Lyapunov equations with the matrix sign function"):
 *
 * <pre>A ← (c A + A⁻¹ / c) / 2,   Z ← [c Z, A⁻¹ Z] / √(2c).</pre>
 *
 * Every step keeps the solution of A P + P Aᵀ + Z Zᵀ = 0, and a stable A tends to −I, where P = Z Zᵀ / 2. One sequence
 * of inverses serves both equations, and a {@link SmithSeries} takes over once the poles have gathered.
 */
final class SignIteration {
    enum Verdict {
        SOLVED,
        UNSTABLE,
        /** Too close to the stability boundary to tell, or the factors grew too wide. A Schur form must decide. */
        UNDECIDED
    }

    private static final int MAX_STEPS = 50;

    /** At this distance from −I, a first-order correction is exact to rounding. */
    private static final double CONVERGED = 1e-8;

    /** The limit on ‖A‖ / decay, three orders short of where {@link StabilityMargin} begins to doubt a pole. */
    private static final double MAX_SENSITIVITY = 1e11;

    private static final int PROBES = 8;

    private final int n;
    private final int maxWidth;
    private final DenseMatrix a;
    private final DenseMatrix inverse;
    private final double referenceRate;
    private final Random random = new Random(1);
    private DenseMatrix zc;
    private DenseMatrix zo;

    /** A sketch of the factor for B = I. It reveals slow and marginal poles, also those that B and C do not reach. */
    private DenseMatrix sketch;

    /**
     * @param continuous the equations, which are not modified
     * @param leastRate the size of rounding errors in A, in units of rounding, if that is more than ‖A‖
     * @param maxWidth the number of columns of a factor at which to give up
     */
    SignIteration(Equations continuous, double leastRate, int maxWidth) {
        this.n = continuous.order();
        this.maxWidth = maxWidth;
        a = Dense.copyOf(continuous.a());
        inverse = new DenseMatrix(n, n);
        referenceRate = Math.max(Dense.norm(a), leastRate);
        zc = continuous.b();
        zo = continuous.ct();
        sketch = Equations.gaussian(n, PROBES, random);
    }

    Verdict run(DoubleConsumer progress) {
        double distance = distanceFromMinusIdentity();
        for (int step = 0; step < MAX_STEPS; step++) {
            double done = step / (step + 3.0);
            progress.accept(done);
            if (distance <= CONVERGED) {
                // With A = −I + F, the factor is (I + F/2) Z / √2 = (3 Z + A Z) / √8.
                zc = Dense.scaled(1 / Math.sqrt(8), Dense.sum(Dense.product(a, zc), 3, zc));
                zo = Dense.scaled(1 / Math.sqrt(8), Dense.sum(Dense.transposeProduct(a, zo), 3, zo));
                return verdict();
            }
            // Only a step centres the poles on −1.
            if (step > 0 && finishBySeries(() -> progress.accept(done))) {
                return verdict();
            }
            System.arraycopy(a.getData(), 0, inverse.getData(), 0, n * n);
            if (Math.max(zc.numColumns(), zo.numColumns()) > maxWidth || !Lapack.invert(inverse)) {
                return Verdict.UNDECIDED;
            }
            if (!(Dense.norm(a) * Dense.norm(inverse) < MAX_SENSITIVITY)) {
                return Verdict.UNDECIDED;
            }
            // Centring the moduli of the poles on 1 shortens the first phase. In the last, an inexact c would harm.
            double c = distance < 0.1 ? 1 : Math.sqrt(spectralRadius(inverse, 0) / spectralRadius(a, 0));
            sketch = Dense.product(
                    doubled(sketch, Dense.product(inverse, sketch), c), Equations.gaussian(2 * PROBES, PROBES, random));
            zc = Compression.of(doubled(zc, Dense.product(inverse, zc), c));
            zo = Compression.of(doubled(zo, Dense.transposeProduct(inverse, zo), c));
            double change = SignStep.advance(a, inverse, c);
            distance = distanceFromMinusIdentity();
            // The trace of the sign is the number of unstable poles less that of stable ones.
            if (change < 1e-3 && Lapack.trace(a) > 1 - n) {
                return Verdict.UNSTABLE;
            }
        }
        return Verdict.UNDECIDED;
    }

    /** The solution after {@link Verdict#SOLVED}. */
    Factors factors() {
        return new Factors(zc, zo);
    }

    /** Whether the original A is safely stable, once the poles have gathered around −1. */
    private Verdict verdict() {
        return Math.pow(Dense.norm(sketch), 2) * referenceRate < MAX_SENSITIVITY ? Verdict.SOLVED : Verdict.UNDECIDED;
    }

    /** Replaces the remaining inversions by a series on the factors, if that is quicker. */
    private boolean finishBySeries(Runnable checkpoint) {
        Optional<Factors> result = SmithSeries.ifCheap(
                        a, spectralRadius(a, 1), Math.max(zc.numColumns(), zo.numColumns()), checkpoint)
                .flatMap(series -> series.factor(zc, sketch, false)
                        .flatMap(first -> series.factor(zo, new DenseMatrix(n, 0), true)
                                .map(second -> new Factors(first, second))));
        result.ifPresent(factors -> {
            zc = factors.zc();
            zo = factors.zo();
        });
        return result.isPresent();
    }

    private double spectralRadius(DenseMatrix matrix, double shift) {
        return SignStep.spectralRadius(matrix, shift, random);
    }

    private double distanceFromMinusIdentity() {
        double[] data = a.getData();
        double sum = 0;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                double entry = i == j ? data[i + j * n] + 1 : data[i + j * n];
                sum += entry * entry;
            }
        }
        return Math.sqrt(sum);
    }

    private static DenseMatrix doubled(DenseMatrix z, DenseMatrix solved, double c) {
        return Dense.joinColumns(Dense.scaled(Math.sqrt(c / 2), z), Dense.scaled(1 / Math.sqrt(2 * c), solved));
    }
}
