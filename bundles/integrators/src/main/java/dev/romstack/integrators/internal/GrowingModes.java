package dev.romstack.integrators.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Keeps L-stable steps short enough to follow a mode that grows. While such a mode is below the tolerances, error control
 * cannot see it, and long steps would damp it away. Arnoldi's iteration on the step's own factors finds the eigenvalues
 * near 1 / h, so it is repeated as the steps grow and, in a nonlinear model, as time passes.
 */
final class GrowingModes {
    private static final int VECTORS = 16;

    /** An eigenvalue counts if it was already found with this many vectors fewer. */
    private static final int CONFIRMING = 3;

    /** h |λ| for a mode that is followed. */
    private static final double RESOLVED = 0.15;

    /** A mode matters if it grows by so many factors e in the rest of the run. */
    private static final double E_FOLDS = 3;

    private static final double STEP_RATIO = 5;
    private static final double SEARCHES_PER_RUN = 8;
    private static final int STEPS_WHILE_LIMITED = 50;

    /** Eigenvalues this many times above or below the shift are not accurate. */
    private static final double REACH = 100;

    private static final double BREAKDOWN = 1e-10;
    private static final double SAME = 1e-5;

    private final Equation equation;
    private final StepMatrix matrix;
    private final int most;
    private final double[][] basis;
    private final double[] weights;
    private final DenseMatrix hessenberg;
    private final Random random = new Random(1);
    private double longest = Double.POSITIVE_INFINITY;
    private double searchedStep;
    private double searchAgainAt = Double.NEGATIVE_INFINITY;
    private int limitedSteps;

    GrowingModes(Equation equation, StepMatrix matrix) {
        this.equation = equation;
        this.matrix = matrix;
        most = Math.min(VECTORS, equation.order());
        basis = new double[most + 1][equation.order()];
        weights = new double[equation.order()];
        hessenberg = new DenseMatrix(most + 1, most);
    }

    double longestStep() {
        return longest;
    }

    /** Takes a step of length h from τ to the state x, while the matrix holds its factors for the shift. */
    void inspect(double tau, double h, double shift, double[] x) {
        Segment segment = equation.segment();
        double t = segment.start() + tau;
        limitedSteps += h > longest / 2 ? 1 : 0;
        boolean stale = !equation.isLinear() && (t >= searchAgainAt || limitedSteps >= STEPS_WHILE_LIMITED);
        double remaining = segment.remaining(tau);
        if (!stale && h < STEP_RATIO * searchedStep) {
            return;
        }
        searchedStep = h;
        searchAgainAt = t + segment.span() / SEARCHES_PER_RUN;
        limitedSteps = 0;
        double found = search(shift, remaining, x);
        // Rounding can split a multiple eigenvalue into unstable ones, but not twice in the same way.
        if (Double.isFinite(found) && !(Math.abs(search(shift, remaining, x) / found - 1) < SAME)) {
            found = Double.POSITIVE_INFINITY;
        }
        longest = equation.isLinear() ? Math.min(longest, found) : found;
    }

    /** The longest step that follows every growing mode which the iteration finds. */
    private double search(double shift, double remaining, double[] x) {
        int count = iterate(shift, x);
        double step = Double.POSITIVE_INFINITY;
        if (count == 0) {
            return step;
        }
        boolean complete = count < VECTORS || count == x.length;
        Eigenvalues ritz = Eigenvalues.of(Dense.block(hessenberg, 0, 0, count, count));
        for (int i = 0; i < count; i++) {
            // A Ritz value θ belongs to λ = shift (1 − 1 / θ).
            double square = ritz.modulus(i) * ritz.modulus(i);
            double rate = shift * (1 - ritz.real(i) / square);
            double modulus = Math.hypot(rate, shift * ritz.imaginary(i) / square);
            if (rate * remaining > E_FOLDS
                    && modulus < REACH * shift
                    && REACH * modulus > shift
                    && rate > REACH * shift / square * (BREAKDOWN + (complete ? 0 : drift(ritz, i, count)))) {
                step = Math.min(step, RESOLVED / modulus);
            }
        }
        return step;
    }

    /** How far a Ritz value has moved with the last vectors. */
    private double drift(Eigenvalues ritz, int i, int count) {
        Eigenvalues earlier = Eigenvalues.of(Dense.block(hessenberg, 0, 0, count - CONFIRMING, count - CONFIRMING));
        double nearest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < earlier.size(); j++) {
            nearest = Math.min(
                    nearest, Math.hypot(ritz.real(i) - earlier.real(j), ritz.imaginary(i) - earlier.imaginary(j)));
        }
        return nearest;
    }

    /** Runs the iteration on shift (shift E − J)⁻¹ E, and returns the size of the Hessenberg matrix. */
    private int iterate(double shift, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double size = equation.tolerances().size(i, x[i]);
            weights[i] = size > 1e20 * Tolerances.TINY ? 1 / size : 0;
            // A mode that nothing excites stays out of the search, as it stays out of the solution.
            basis[0][i] = x[i] == 0 ? 0 : Math.copySign(size, x[i]) * random.nextGaussian();
        }
        if (!(normalise(basis[0]) > 0)) {
            return 0;
        }
        hessenberg.zero();
        for (int k = 0; k < most; k++) {
            double[] next = basis[k + 1];
            Arrays.fill(next, 0);
            equation.problem().addMassTimes(basis[k], next);
            if (!Double.isFinite(Equation.size(next))) {
                return 0;
            }
            matrix.solve(next);
            for (int i = 0; i < next.length; i++) {
                next[i] *= shift;
            }
            orthogonalise(k);
            orthogonalise(k);
            double rest = normalise(next);
            if (!Double.isFinite(rest)) {
                return 0;
            }
            if (rest < BREAKDOWN) {
                return k + 1;
            }
            hessenberg.set(k + 1, k, rest);
        }
        return most;
    }

    private void orthogonalise(int k) {
        double[] next = basis[k + 1];
        for (int j = 0; j <= k; j++) {
            double[] earlier = basis[j];
            double share = dot(earlier, next);
            hessenberg.add(j, k, share);
            for (int i = 0; i < next.length; i++) {
                next[i] -= share * earlier[i];
            }
        }
    }

    private double normalise(double[] vector) {
        double norm = Math.sqrt(dot(vector, vector));
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= norm;
        }
        return norm;
    }

    private double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += (one[i] * weights[i]) * (other[i] * weights[i]);
        }
        return sum;
    }
}
