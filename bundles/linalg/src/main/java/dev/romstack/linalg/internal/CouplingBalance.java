package dev.romstack.linalg.internal;

import dev.romstack.api.Entries;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds the units D that make the sum of the entries of |D⁻¹AD| least, while no state's excitation x / d or observation
 * y d grows far beyond 1. In log d the problem is convex, so its minimum does not depend on the units at the start.
 * Osborne's sweeps need n² rounds to carry a change along a chain of n states, so each is followed by a Newton step.
 *
 * <p>A term of size w with the allowance c costs w − c log w above c, and nothing more below. Couplings that lie on no
 * loop could shrink for ever, so they are allowed the rates of their states; the others have no allowance.
 */
final class CouplingBalance {
    /** Solves with a positive definite matrix, given as terms to add up. */
    interface Solver {
        /** Empty if the matrix is singular to rounding. */
        Optional<double[]> solve(Consumer<Entries.Visitor> terms, double[] right);
    }

    /** The excitation and the observation that a state is allowed. */
    private static final double ALLOWED = 4;

    /** The weight of an excess of either, relative to the state's rate. */
    private static final double PULL = 0.1;

    /** Every state counts as excited and observed this much, which keeps its unit in the range of a double. */
    private static final double LEAST = 1e-100;

    /** Holds still what no term acts on, such as a common factor of all units. */
    private static final double RIDGE = 1e-12;

    /** Units are rounded to powers of two, so a change of their logarithms below this is of no use. */
    private static final double SETTLED = 0.1;

    private static final int MAX_STEPS = 40;
    private static final int MAX_SWEEPS = 30;
    private static final int MAX_HALVINGS = 30;

    private final Couplings couplings;
    private final int n;
    private final int[] loops;
    private final double[] rootRates;
    private final double[] x;
    private final double[] y;
    private final double[] units;

    /** Of the terms added so far: by how much they exceed their allowances, and how much of those they use. */
    private double excess;

    private double used;

    /** x and y are measured in the units at the start, and their product is at most about 1. */
    CouplingBalance(Couplings couplings, double[] start, double[] x, double[] y) {
        this.couplings = couplings;
        n = couplings.order;
        loops = couplings.loops();
        rootRates = Arrays.stream(couplings.rates).map(Math::sqrt).toArray();
        this.x = new double[n];
        this.y = new double[n];
        units = new double[n];
        for (int i = 0; i < n; i++) {
            this.x[i] = Math.max(x[i], LEAST) / ALLOWED * start[i];
            this.y[i] = Math.max(y[i], LEAST) / ALLOWED / start[i];
            units[i] = Math.min(Math.max(start[i], this.x[i]), 1 / this.y[i]);
        }
    }

    /** The best units, as powers of two. */
    double[] solve(Solver solver) {
        for (int step = 0; step < MAX_STEPS; step++) {
            int sweeps = 1;
            while (sweep() > 1 && sweeps < MAX_SWEEPS) {
                sweeps++;
            }
            if (!(newtonStep(solver) > SETTLED)) {
                break;
            }
        }
        // Rounding relative to one state of each loop gives equal units to states that nearly agree.
        double[] rounded = new double[n];
        Arrays.setAll(rounded, i -> nearest(units[loops[i]]) * nearest(units[i] / units[loops[i]]));
        return rounded;
    }

    private static double nearest(double unit) {
        return Lapack.powerOfTwo(Math.sqrt(2) * unit);
    }

    /** Evens out each state in turn, and returns the largest change of a logarithm. */
    private double sweep() {
        double largest = 0;
        for (int i = 0; i < n; i++) {
            used = 0;
            double row = excess(i, true, units);
            double column = excess(i, false, units);
            double factor = Math.sqrt(row + used) / Math.sqrt(column + used);
            if (factor > 0 && Double.isFinite(factor)) {
                units[i] *= factor;
                largest = Math.max(largest, Math.abs(Math.log(factor)));
            }
        }
        return largest;
    }

    /** Returns how far apart the changes of the logarithms lie. */
    private double newtonStep(Solver solver) {
        double[] descent = new double[n];
        Arrays.setAll(descent, i -> descent(i, units));
        double[] step = solver.solve(this::curvature, descent).orElseGet(() -> new double[n]);
        double spread =
                Arrays.stream(step).max().orElse(0) - Arrays.stream(step).min().orElse(0);
        double length = 1;
        if (fallsAt(step, 1)) {
            // Far from the minimum, Newton's method shrinks an exponential by only e a step.
            while (length * spread > SETTLED && length < MAX_STEPS && fallsAt(step, 2 * length)) {
                length *= 2;
            }
        } else {
            int halvings = 0;
            // The cost is nearly symmetric about its minimum, so a step to less than 1.5 times as far still gains.
            while (!fallsAt(step, length / 1.5)) {
                length /= 2;
                if (++halvings == MAX_HALVINGS || length * spread < SETTLED / MAX_STEPS) {
                    return 0;
                }
            }
        }
        System.arraycopy(moved(step, length), 0, units, 0, n);
        return spread;
    }

    private boolean fallsAt(double[] step, double length) {
        double[] trial = moved(step, length);
        double fall = 0;
        for (int i = 0; i < n; i++) {
            fall += step[i] * descent(i, trial);
        }
        return fall > 0 && Double.isFinite(fall);
    }

    private double[] moved(double[] step, double length) {
        double[] trial = new double[n];
        Arrays.setAll(trial, i -> units[i] * Math.exp(length * step[i]));
        return trial;
    }

    /** The derivative of the cost by −log dᵢ. */
    private double descent(int i, double[] at) {
        return excess(i, true, at) - excess(i, false, at);
    }

    /** The excess of a state's row with its excitation, or of its column with its observation. */
    private double excess(int i, boolean row, double[] at) {
        Couplings.Lines lines = row ? couplings.rows : couplings.columns;
        double pull = PULL * couplings.rates[i];
        excess = 0;
        add(pull * (row ? x[i] / at[i] : y[i] * at[i]), pull);
        for (int k = lines.starts[i]; k < lines.starts[i + 1]; k++) {
            int j = lines.others[k];
            add(lines.sizes[k] * (row ? at[j] / at[i] : at[i] / at[j]), allowance(i, j));
        }
        return excess;
    }

    private void add(double size, double allowance) {
        double within = size < allowance ? size : allowance;
        excess += size - within;
        used += within;
    }

    private double allowance(int i, int j) {
        return loops[i] == loops[j] ? 0 : rootRates[i] * rootRates[j];
    }

    /** The Hessian matrix: the Laplacian of the graph of the terms that exceed their allowance. */
    private void curvature(Entries.Visitor terms) {
        Couplings.Lines rows = couplings.rows;
        double[] diagonal = new double[n];
        for (int i = 0; i < n; i++) {
            double port = Math.max(x[i] / units[i], y[i] * units[i]);
            diagonal[i] += port > 1 ? PULL * couplings.rates[i] * port : 0;
            for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
                int j = rows.others[k];
                double size = rows.sizes[k] * (units[j] / units[i]);
                if (size > allowance(i, j)) {
                    terms.accept(i, j, -size);
                    terms.accept(j, i, -size);
                    diagonal[i] += size;
                    diagonal[j] += size;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            terms.accept(i, i, diagonal[i] > 0 ? (1 + RIDGE) * diagonal[i] : couplings.rates[i]);
        }
    }
}
