package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SaddlePointSystem;
import java.util.Arrays;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** Grows a basis until its model differs little enough from the one that was two poles shorter. */
final class Growth {
    /** Differences below this are rounding errors. */
    private static final double ROUNDING = 1e-13;

    private static final int MOST_STALLS = 6;
    private static final int STEPS_PER_BLOCK = 128;

    /** A model with the estimate of its largest relative error. */
    record Estimated(ReducedFlow model, int length, double error) {}

    private Growth() {}

    static Estimated until(double tol, Arnoldi arnoldi, SaddlePointSystem system, Context context) {
        ReducedFlow shorter = extended(arnoldi, context);
        double previous = Double.NaN;
        double best = Double.POSITIVE_INFINITY;
        for (int stalls = 0; ; ) {
            ReducedFlow longer = extended(arnoldi, context);
            double difference = difference(shorter, longer, system, context);
            // If errors fall by ρ each time, the two are 1 / (1 − ρ) and ρ / (1 − ρ) of the difference.
            // Twice that is assumed.
            double ratio = Double.isNaN(previous) ? 0.9 : Math.min(0.95, difference / previous);
            double error = difference <= ROUNDING ? difference : difference * Math.max(1, 2 * ratio / (1 - ratio));
            stalls = difference < best ? 0 : stalls + 1;
            best = Math.min(best, difference);
            if (2 * difference / (1 - ratio) <= tol && difference > ROUNDING) {
                return new Estimated(shorter, arnoldi.length() - 2, 2 * difference / (1 - ratio));
            }
            if (error <= tol
                    || difference <= ROUNDING
                    || stalls == MOST_STALLS
                    || arnoldi.length() >= KrylovOptions.MAX_LENGTH) {
                return new Estimated(longer, arnoldi.length(), Math.max(error, ROUNDING));
            }
            previous = difference;
            shorter = longer;
        }
    }

    private static ReducedFlow extended(Arnoldi arnoldi, Context context) {
        arnoldi.extend(context);
        arnoldi.extend(context);
        return arnoldi.model(arnoldi.order());
    }

    /** The larger of the velocity's and the pressure's largest difference over all steps, relative to their largest norm. */
    private static double difference(
            ReducedFlow shorter, ReducedFlow longer, SaddlePointSystem system, Context context) {
        DenseMatrix velocityGram = Blocks.gram(longer.velocities(), Optional.of(system.mass()));
        DenseMatrix pressureGram = Blocks.gram(longer.pressures(), system.pressureMass());
        ReducedMarch coarse = new ReducedMarch(shorter.dynamics());
        ReducedMarch fine = new ReducedMarch(longer.dynamics());
        int r = longer.order();
        int lifts = longer.dynamics().lifts();
        int size = longer.dynamics().features();
        double[] velocity = new double[2];
        double[] pressure = new double[2];
        for (int done = 0; done < longer.steps(); done += STEPS_PER_BLOCK) {
            context.progress("Estimating the error", (double) done / longer.steps());
            int count = Math.min(STEPS_PER_BLOCK, longer.steps() - done);
            DenseMatrix[] both = {new DenseMatrix(size, count), new DenseMatrix(size, count)};
            for (int k = 0; k < count; k++) {
                coarse.advance();
                fine.advance();
                System.arraycopy(fine.features(), 0, both[1].getData(), k * size, size);
                // The bases are nested, and only a and D a differ.
                for (int i = 0; i < r; i++) {
                    boolean shared = i < shorter.order();
                    both[0].set(i, k, fine.features()[i] - (shared ? coarse.features()[i] : 0));
                    both[0].set(
                            r + lifts + i,
                            k,
                            fine.features()[r + lifts + i]
                                    - (shared ? coarse.features()[shorter.order() + lifts + i] : 0));
                }
            }
            for (int which = 0; which < 2; which++) {
                velocity[which] =
                        Math.max(velocity[which], largestNorm(Blocks.rows(both[which], 0, r + lifts), velocityGram));
                pressure[which] =
                        Math.max(pressure[which], largestNorm(Blocks.rows(both[which], r, size - r), pressureGram));
            }
        }
        return Math.max(
                velocity[0] == 0 ? 0 : velocity[0] / velocity[1], pressure[0] == 0 ? 0 : pressure[0] / pressure[1]);
    }

    private static double largestNorm(DenseMatrix columns, DenseMatrix gram) {
        return Arrays.stream(Blocks.norms(columns, Optional.of(gram))).max().orElse(0);
    }
}
