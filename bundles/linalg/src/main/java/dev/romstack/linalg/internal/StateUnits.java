package dev.romstack.linalg.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Chooses units D for the states of (A, B, C), as powers of two, in which rounding errors do little harm.
 *
 * <p>Osborne's iteration evens out the rows and columns of A, but cannot see decoupled blocks in different units, nor
 * units that drift along a chain. Those show in the resolvent R = (A − sI)⁻¹: its norm far exceeds its eigenvalues, or
 * the largest excitation R B times the largest observation C R far exceeds that product in any one state. A {@link
 * CouplingBalance} then replaces the units, if it proves better. Good units are kept, because they also suit what B and
 * C do not show, such as the initial state.
 */
final class StateUnits {
    /** The linear algebra, which is dense or sparse. */
    interface Algebra extends CouplingBalance.Solver {
        /** The resolvent of D⁻¹AD at the given distance beyond the stability boundary; empty at a pole. */
        Optional<Resolvent> resolvent(double[] units, double distance);
    }

    /** Multiplies by a resolvent or its transpose. */
    interface Resolvent extends AutoCloseable {
        DenseMatrix times(DenseMatrix x, boolean transposed);

        @Override
        default void close() {}
    }

    /** The magnification of rounding errors that dense methods bear. */
    static final double TOLERATED = 300;

    /** New units must shrink the estimate of the rounding errors by this factor. */
    private static final double LEAST_GAIN = 8;

    /**
     * Where the response is probed, relative to the typical rate: slowly enough to reach every state, and again where
     * integrators do not hide the rest.
     */
    private static final double[] PROBES = {0.7071e-6, 0.7071e-2};

    /** The response in very bad units is inaccurate, so it is probed again in the better ones. */
    private static final int MAX_ROUNDS = 4;

    /** Enlarging a state that is excited or observed less than this could leave the range of a double. */
    private static final double LEAST_SHOWN = 1e-100;

    private final Couplings couplings;
    private final int n;
    private final DenseMatrix b;
    private final DenseMatrix ct;
    private final Algebra algebra;

    StateUnits(Couplings couplings, DenseMatrix b, DenseMatrix ct, Algebra algebra) {
        this.couplings = couplings;
        this.n = couplings.order;
        this.b = b;
        this.ct = ct;
        this.algebra = algebra;
    }

    /** Units with what was measured in them. Decoupled blocks are judged one by one, or an integrator hides the rest. */
    private final class Trial {
        private final double[] units;
        private double[] x = new double[n];
        private double[] y = new double[n];

        /** The logarithm of the factor by which rounding errors grow. */
        private double cost;

        /** The factor by which other units might shrink them at most. */
        private double room;

        Trial(double[] start, int[] blocks, int probes) {
            units = start.clone();
            for (int k = 0; k < probes; k++) {
                Optional<Resolvent> found = algebra.resolvent(start, PROBES[k] * couplings.meanRate());
                if (found.isEmpty()) {
                    cost = Double.POSITIVE_INFINITY;
                    room = Double.POSITIVE_INFINITY;
                    return;
                }
                try (Resolvent resolvent = found.get()) {
                    if (k == 0) {
                        respond(resolvent, blocks);
                    }
                    measure(resolvent);
                }
            }
            room = Math.max(room, excess(x, y));
            cost += (1 + probes) * Math.log(couplings.norm(units)) + Math.log(excess(x, y));
        }

        private void respond(Resolvent resolvent, int[] blocks) {
            x = relativeSizes(resolvent.times(resized(Diagonal.times(Diagonal.inverse(units), b)), false));
            y = relativeSizes(resolvent.times(resized(Diagonal.times(units, ct)), true));
            int[] leaders = leaders(x, y, blocks);
            int overall = leaders(x, y, new int[n])[0];
            int[] references = new int[n];
            Arrays.setAll(references, i -> leaders[blocks[i]] < 0 ? overall : leaders[blocks[i]]);
            for (int i = 0; i < n && overall >= 0; i++) {
                // This is constant on each block, so A is unchanged.
                units[i] *= Lapack.powerOfTwo(imbalance(x, y, references[i]) / imbalance(x, y, overall));
            }
            x = relativeTo(x, references);
            y = relativeTo(y, references);
        }

        /** Estimates the norm and the spectral radius by a step of the power method. */
        private void measure(Resolvent resolvent) {
            DenseMatrix image = resized(resolvent.times(resized(Equations.gaussian(n, 2, new Random(1))), false));
            double norm = Dense.norm(resolvent.times(image, true));
            double radius = Dense.norm(resolvent.times(image, false));
            // One step overrates the radius of a matrix that is far from normal.
            room = Math.max(room, norm < Double.MAX_VALUE ? LEAST_GAIN * norm / radius : Double.POSITIVE_INFINITY);
            cost += norm < Double.MAX_VALUE ? Math.log(norm / Dense.norm(image)) : Double.POSITIVE_INFINITY;
        }

        private DenseMatrix resized(DenseMatrix matrix) {
            return Dense.scaled(couplings.meanRate(), Dense.scaled(1 / Lapack.powerOfTwo(Dense.norm(matrix)), matrix));
        }
    }

    /**
     * Chooses by A and by the response of the states to a slow input.
     *
     * @param symmetric whether A is, so that no units improve its resolvent
     * @param tolerated units that magnify rounding errors by less than this factor are left alone
     */
    double[] choose(boolean symmetric, double tolerated) {
        return search(symmetric, tolerated).units;
    }

    /**
     * The same, but states that are only excited or only observed are made as large as the others in that respect. An
     * iteration then meets their poles, whatever their units were.
     */
    double[] chooseShowingHiddenStates(boolean symmetric, double tolerated) {
        Trial best = search(symmetric, tolerated);
        int[] loops = couplings.loops();
        double[] excited = new double[n];
        double[] observed = new double[n];
        for (int i = 0; i < n; i++) {
            // An integrator counts by what flows into it, not by its huge response.
            double share = couplings.isIntegrator(i) ? PROBES[0] : 1;
            excited[loops[i]] = Math.max(excited[loops[i]], share * best.x[i]);
            observed[loops[i]] = Math.max(observed[loops[i]], share * best.y[i]);
        }
        for (int i = 0; i < n; i++) {
            if (observed[loops[i]] == 0 && excited[loops[i]] > LEAST_SHOWN) {
                best.units[i] *= Lapack.powerOfTwo(excited[loops[i]]);
            } else if (excited[loops[i]] == 0 && observed[loops[i]] > LEAST_SHOWN) {
                best.units[i] /= Lapack.powerOfTwo(observed[loops[i]]);
            }
        }
        return best.units;
    }

    private Trial search(boolean symmetric, double tolerated) {
        int[] blocks = couplings.blocks();
        int probes = symmetric ? 1 : PROBES.length;
        Trial best = new Trial(couplings.evenUnits(), blocks, probes);
        for (int round = 0; round < MAX_ROUNDS && best.room > tolerated; round++) {
            double[] units = new CouplingBalance(couplings, best.units, best.x, best.y).solve(algebra);
            if (Diagonal.spread(Diagonal.product(units, Diagonal.inverse(best.units))) < LEAST_GAIN) {
                break;
            }
            Trial next = new Trial(units, blocks, probes);
            if (!(next.cost + Math.log(LEAST_GAIN) < best.cost)) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** Whether other units could bring the given rows much closer in size. See {@link #evening}. */
    static boolean areUneven(DenseMatrix excited, DenseMatrix observed) {
        double[][] sizes = relativeToLeader(excited, observed);
        return excess(sizes[0], sizes[1]) > TOLERATED;
    }

    /**
     * Units in which no state is excited or observed far more than is needed; empty unless they shrink ‖A‖ ‖x‖ ‖y‖, to
     * which rounding errors are proportional.
     */
    Optional<double[]> evening(DenseMatrix excited, DenseMatrix observed) {
        double[][] sizes = relativeToLeader(excited, observed);
        double[] x = sizes[0];
        double[] y = sizes[1];
        double before = couplings.norm(Diagonal.ones(n)) * excess(x, y);
        double[] units = new CouplingBalance(couplings, Diagonal.ones(n), x, y).solve(algebra);
        Arrays.setAll(x, i -> x[i] / units[i]);
        Arrays.setAll(y, i -> y[i] * units[i]);
        return LEAST_GAIN * couplings.norm(units) * excess(x, y) < before ? Optional.of(units) : Optional.empty();
    }

    private static double[][] relativeToLeader(DenseMatrix excited, DenseMatrix observed) {
        double[] x = relativeSizes(excited);
        double[] y = relativeSizes(observed);
        int[] references = new int[x.length];
        Arrays.fill(references, leaders(x, y, references)[0]);
        return new double[][] {relativeTo(x, references), relativeTo(y, references)};
    }

    /** For each block, the state with the largest product x y, which no scaling changes; −1 if all are zero. */
    private static int[] leaders(double[] x, double[] y, int[] blocks) {
        int[] leaders = new int[x.length + 1];
        Arrays.fill(leaders, -1);
        for (int i = 0; i < x.length; i++) {
            int leader = leaders[blocks[i]];
            if (x[i] * y[i] > (leader < 0 ? 0 : x[leader] * y[leader])) {
                leaders[blocks[i]] = i;
            }
        }
        return leaders;
    }

    private static double imbalance(double[] x, double[] y, int state) {
        return Math.sqrt(x[state]) / Math.sqrt(y[state]);
    }

    private static double excess(double[] x, double[] y) {
        return Math.max(1, largest(x)) * Math.max(1, largest(y));
    }

    /** Zero where there is no reference. */
    private static double[] relativeTo(double[] values, int[] references) {
        double[] relative = new double[values.length];
        Arrays.setAll(relative, i -> references[i] < 0 ? 0 : values[i] / values[references[i]]);
        return relative;
    }

    private static double[] relativeSizes(DenseMatrix rows) {
        double[] sizes = Diagonal.rowSizes(rows);
        Lapack.scale(sizes, 1 / largest(sizes));
        return sizes;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElse(1);
    }
}
