package dev.romstack.linalg.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Riccati;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.Sylvester;
import java.util.Locale;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** Scales a Riccati equation, refines a first solution by Newton's method, and factorises it by Hammarling's. */
public final class RiccatiSolver {
    private static final String TASK = "Solving the Riccati equation";

    /** The share of the progress bar that the first solution takes. */
    private static final double START = 0.7;

    private static final int MAX_NEWTON_STEPS = 20;

    /** A Newton correction of this relative size leaves an error of its square. */
    private static final double CONVERGED = 1e-9;

    /** An ill-conditioned equation is accepted if rounding keeps the corrections from shrinking below this. */
    private static final double STALLED = 1e-5;

    private static final double MAX_RESIDUAL = 1e-11;

    private RiccatiSolver() {}

    /** See {@link Riccati#solve}. */
    public static Riccati solve(DenseMatrix a, DenseMatrix b, DenseMatrix c, double eta, Context context) {
        context.progress(TASK, 0);
        for (DenseMatrix matrix : new DenseMatrix[] {a, b, c}) {
            Lapack.finiteNorm(matrix);
        }
        StateScaling byResponse = new StateScaling(Dense.copyOf(a), Dense.copyOf(b), Dense.copyOf(c), false);
        byResponse.balance();
        try {
            return solve(a, b, c, eta, byResponse.factors(), context);
        } catch (NumericalException e) {
            // The open-loop response of integrators is unbounded, and says nothing of the states' sizes in closed loop.
            StateScaling byLoops = new StateScaling(loops(a, b, c, eta), Dense.copyOf(b), Dense.copyOf(c), false);
            byLoops.balanceCouplings();
            return solve(a, b, c, eta, byLoops.factors(), context);
        }
    }

    /** The sizes of the couplings when every output feeds every input with the gain √|η|. */
    private static DenseMatrix loops(DenseMatrix a, DenseMatrix b, DenseMatrix c, double eta) {
        int n = a.numRows();
        double[] driven = new double[n];
        double[] seen = new double[n];
        Entries.forEach(b, (row, column, value) -> driven[row] += Math.sqrt(Math.abs(eta)) * Math.abs(value));
        Entries.forEach(c, (row, column, value) -> seen[column] += Math.abs(value));
        DenseMatrix loops = new DenseMatrix(n, n);
        Entries.forEach(
                a, (row, column, value) -> loops.set(row, column, Math.abs(value) + driven[row] * seen[column]));
        return loops;
    }

    /** Solves in the states x / scales. */
    private static Riccati solve(
            DenseMatrix a, DenseMatrix b, DenseMatrix c, double eta, double[] scales, Context context) {
        double[] back = Diagonal.inverse(scales);
        DenseMatrix evenA = Dense.copyOf(a);
        Diagonal.scale(back, evenA, scales);
        DenseMatrix evenB = Diagonal.times(back, b);
        DenseMatrix evenC = Dense.transpose(Diagonal.times(scales, Dense.transpose(c)));

        // The units of time and of X bring A and B to size 1, or B and C to a common size above it.
        double input = Math.sqrt(Math.abs(eta)) * Dense.norm(evenB);
        double output = Dense.norm(evenC);
        double rootRate = Lapack.powerOfTwo(Math.sqrt(Math.max(Dense.norm(evenA), input * output)));
        double unit = Lapack.powerOfTwo(input > 0 ? rootRate / input : output / rootRate);
        RiccatiEquation equation = new RiccatiEquation(
                Dense.scaled(1 / (rootRate * rootRate), evenA),
                Dense.scaled(Math.sqrt(Math.abs(eta)) * unit / rootRate, evenB),
                Dense.scaled(1 / (unit * rootRate), Dense.transpose(evenC)),
                input > 0 ? Math.signum(eta) : 0);

        DenseMatrix z = factor(equation, context).orElseThrow(() -> refusal(equation.a(), evenB, eta, context));
        DenseMatrix x = RiccatiEquation.symmetricPart(Dense.productTranspose(z, z));
        double residual = equation.residual(x);
        if (!(residual < MAX_RESIDUAL)) {
            throw new NumericalException(String.format(
                    Locale.ROOT,
                    "The Riccati equation for eta = %s was solved only to a relative residual of %.2g, but %.0e is "
                            + "required. It is close to having no solution: raise eta, or check for poles near the "
                            + "imaginary axis that the inputs or the outputs barely reach.",
                    eta,
                    residual,
                    MAX_RESIDUAL));
        }
        Lapack.scale(back, unit);
        Diagonal.scale(back, x, back);
        Lapack.finiteNorm(x);
        context.progress(TASK, 1);
        return new Riccati(x, Diagonal.times(back, z), residual);
    }

    /** A factor of the stabilising semidefinite solution, if there is one. */
    private static Optional<DenseMatrix> factor(RiccatiEquation equation, Context context) {
        if (equation.sign() > 0) {
            // In closed loop the Lyapunov equation is one more Newton step.
            return stabilising(equation, context)
                    .filter(step -> !HiddenPole.exists(equation, step.closedLoop()))
                    .map(step -> lyapunov(step.closedLoop(), equation.source(step.from()), context));
        }
        // Without a positive sign the stabilising solution is semidefinite only if A is stable.
        Schur openLoop = Schur.of(Dense.transpose(equation.a()));
        if (!openLoop.isStable(false)) {
            return Optional.empty();
        }
        return equation.sign() == 0
                ? Optional.of(lyapunov(openLoop, equation.ct(), context))
                : stabilising(equation, context).map(step -> lyapunov(openLoop, equation.source(step.to()), context));
    }

    /** The last step of Newton's method, with the Schur form of the transposed closed loop where it started. */
    private record NewtonStep(DenseMatrix from, Schur closedLoop, DenseMatrix to) {}

    private static Optional<NewtonStep> stabilising(RiccatiEquation equation, Context context) {
        return HamiltonianSign.solve(equation, fraction -> context.progress(TASK, START * fraction))
                .flatMap(start -> refined(equation, start, context));
    }

    private static Optional<NewtonStep> refined(RiccatiEquation equation, DenseMatrix start, Context context) {
        DenseMatrix x = start;
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            context.progress(TASK, START);
            Schur closedLoop = Schur.of(equation.closedLoopTransposed(x));
            if (!closedLoop.isStable(false)) {
                return Optional.empty();
            }
            DenseMatrix q = closedLoop.q();
            DenseMatrix defect = Dense.transposeProduct(q, Dense.product(equation.leftSide(x), q));
            DenseMatrix correction = Sylvester.solve(closedLoop.t(), false, closedLoop.t(), true, defect);
            DenseMatrix next = RiccatiEquation.symmetricPart(
                    Dense.sum(x, -1, Dense.productTranspose(Dense.product(q, correction), q)));
            double change = Dense.norm(correction);
            // X is of size 1 or more wherever it moves a pole, so a change below ε² means that X is zero.
            double size = Math.max(Dense.norm(next), Lapack.EPS * Lapack.EPS);
            if (change <= CONVERGED * size || (change > 0.9 * previous && change <= STALLED * size)) {
                return Optional.of(new NewtonStep(x, closedLoop, next));
            }
            previous = change;
            x = next;
        }
        return Optional.empty();
    }

    private static DenseMatrix lyapunov(Schur schur, DenseMatrix source, Context context) {
        return Hammarling.solve(schur, source, fraction -> context.progress(TASK, 0.9 + fraction / 10));
    }

    /** Finds out why there is no solution. */
    private static NumericalException refusal(DenseMatrix a, DenseMatrix b, double eta, Context context) {
        String start = "The Riccati equation has no stabilising semidefinite solution for eta = " + eta;
        boolean stable = Schur.of(a).isStable(false);
        if (stable) {
            return new NumericalException(start
                    + (eta < 0
                            ? ". Raise eta: it must exceed -1/g^2, where g is the H-infinity norm of the linear part. "
                                    + "Every eta from 0 up has a solution."
                            : " that double precision can resolve. Lower eta towards 0."));
        }
        if (!isStabilisable(a, b, context)) {
            return new NumericalException(start + ", and no eta can help: the model is not stabilisable. "
                    + "A pole that does not decay is out of reach of the inputs (in the filter equation, of the "
                    + "outputs). Add one that reaches it, or add damping.");
        }
        return new NumericalException(start
                + (eta <= 0
                        ? ", since the linear part has a pole that does not decay. Raise eta above 0."
                        : ", and no eta can help: a pole on the imaginary axis is hidden from the outputs (in the "
                                + "filter equation, from the inputs). Add one that reaches it, or add damping."));
    }

    /** With every state as an output, only the inputs can stand in the way of a solution. */
    private static boolean isStabilisable(DenseMatrix a, DenseMatrix b, Context context) {
        DenseMatrix unitB = Dense.scaled(1 / Lapack.powerOfTwo(Dense.norm(b)), b);
        DenseMatrix everyState = Dense.scaled(1 / Math.sqrt(a.numRows()), Dense.identity(a.numRows()));
        return stabilising(new RiccatiEquation(a, unitB, everyState, 1), context)
                .isPresent();
    }
}
