package dev.romstack.sparse.internal;

import dev.romstack.api.NumericalException;
import dev.romstack.sparse.internal.IterativeOptions.Method;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.AbstractIterationMonitor;
import no.uib.cipr.matrix.sparse.BiCGstab;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DiagonalPreconditioner;
import no.uib.cipr.matrix.sparse.GMRES;
import no.uib.cipr.matrix.sparse.ICC;
import no.uib.cipr.matrix.sparse.ILU;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import no.uib.cipr.matrix.sparse.Preconditioner;

/** Runs MTJ's solvers on a real matrix until the true residual is small, not merely the one that they keep track of. */
final class Krylov {
    /** MTJ's ICC takes quadratic time. Beyond this size its ILU, the same factors for a symmetric matrix, stands in. */
    private static final int LARGEST_ICC = 20_000;

    private static final String REMEDY =
            " Try another preconditioner or method, or linear = \"direct\" under [solvers].";

    private final CompRowMatrix matrix;
    private final IterativeOptions options;
    private final List<Method> methods;
    private final Optional<Preconditioner> preconditioner;
    private final Map<Method, IterativeSolver> solvers = new EnumMap<>(Method.class);
    private final DenseVector solution;
    private final DenseVector residual;
    private final DenseVector correction;

    Krylov(CompRowMatrix matrix, boolean symmetric, IterativeOptions options) {
        this.matrix = matrix;
        this.options = options;
        methods = switch (options.method()) {
            case AUTO ->
                symmetric ? List.of(Method.CG, Method.BICGSTAB, Method.GMRES) : List.of(Method.BICGSTAB, Method.GMRES);
            case CG -> List.of(symmetric ? Method.CG : Method.BICGSTAB);
            case BICGSTAB, GMRES -> List.of(options.method());
        };
        preconditioner = switch (options.preconditioner()) {
            case ILU -> Optional.of(new ILU(matrix.copy()));
            case ICC ->
                Optional.of(
                        symmetric && matrix.numRows() <= LARGEST_ICC ? new ICC(matrix.copy()) : new ILU(matrix.copy()));
            case DIAGONAL -> Optional.of(new DiagonalPreconditioner(matrix.numRows()));
            case NONE -> Optional.empty();
        };
        try {
            preconditioner.ifPresent(chosen -> chosen.setMatrix(matrix));
        } catch (RuntimeException e) {
            throw new NumericalException(
                    "The preconditioner " + name(options.preconditioner()) + " meets a zero pivot." + REMEDY, e);
        }
        solution = new DenseVector(matrix.numRows());
        residual = new DenseVector(matrix.numRows());
        correction = new DenseVector(matrix.numRows());
    }

    /** Overwrites b. If it is not finite it stays, as an integrator answers that with a shorter step. */
    void solve(DenseVector b, Progress progress) {
        double norm = b.norm(Vector.Norm.TwoRobust);
        if (norm < Double.MIN_NORMAL || !Double.isFinite(norm)) {
            return;
        }
        b.scale(1 / norm);
        double best = 1;
        for (Method method : methods) {
            double reached = attempt(solvers.computeIfAbsent(method, this::create), b, progress);
            if (reached <= options.tolerance()) {
                b.set(norm, solution);
                return;
            }
            best = reached < best ? reached : best;
        }
        throw new NumericalException(String.format(
                Locale.ROOT,
                "The iterative solver (%s, preconditioner %s) did not converge within %d iterations: the relative "
                        + "residual is %.1e, not %.1e. The matrix may be singular.%s",
                name(options.method()),
                name(options.preconditioner()),
                options.iterations(),
                best,
                options.tolerance(),
                REMEDY));
    }

    /** Restarts from the true residual for as long as that falls, and returns its norm. */
    private double attempt(IterativeSolver solver, DenseVector b, Progress progress) {
        progress.begin("Solving a linear system iteratively", options.iterations());
        solution.zero();
        residual.set(b);
        double norm = 1;
        for (int left = options.iterations(); left > 0 && norm > options.tolerance(); ) {
            Monitor monitor = new Monitor(Math.min(0.1, 0.5 * options.tolerance() / norm), left, progress);
            solver.setIterationMonitor(monitor);
            try {
                solver.solve(matrix, residual, correction.zero());
            } catch (IterativeSolverNotConvergedException e) {
                // A breakdown, which a restart may cure.
                left--;
            }
            left -= monitor.iterations();
            solution.add(correction);
            double next = matrix.multAdd(-1, solution, residual.set(b)).norm(Vector.Norm.Two);
            if (!(next < norm)) {
                return next;
            }
            norm = next;
        }
        return norm;
    }

    private IterativeSolver create(Method method) {
        IterativeSolver solver =
                switch (method) {
                    case CG -> new CG(solution);
                    case GMRES -> new GMRES(solution, options.restart());
                    case BICGSTAB, AUTO -> new BiCGstab(solution);
                };
        preconditioner.ifPresent(solver::setPreconditioner);
        return solver;
    }

    private static String name(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    /** Ends an iteration that has done its work or never will; the caller judges which. */
    private static final class Monitor extends AbstractIterationMonitor {
        private final double reduction;
        private final int limit;
        private final Progress progress;
        private double target = -1;
        private int reported;

        Monitor(double reduction, int limit, Progress progress) {
            this.reduction = reduction;
            this.limit = limit;
            this.progress = progress;
        }

        @Override
        protected boolean convergedI(double norm) {
            target = target < 0 ? reduction * norm : target;
            progress.advance(iterations() - reported);
            reported = iterations();
            return norm <= target || !Double.isFinite(norm) || iterations() >= limit;
        }

        @Override
        protected boolean convergedI(double norm, Vector x) {
            return convergedI(norm);
        }
    }
}
