package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.IncrementalPod;
import dev.romstack.linalg.PodBasis;
import dev.romstack.linalg.PodSettings;
import java.util.Arrays;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.jspecify.annotations.Nullable;

/** Feeds the states of the training runs, and for DEIM their nonlinear terms, to PODs as they are computed. */
final class Snapshots {
    /** How much better than the state the nonlinear term is resolved, unless the number of points is given. */
    private static final double TERM_ACCURACY = 0.1;

    private static final int MOST_POINTS_PER_MODE = 3;

    /** The projection error down to which a search for the order can go: about that of the simulation itself. */
    private static final double FINEST_TOL = 1e-8;

    /** Whether the number of points follows from the number of modes, rather than from an option. */
    private final boolean pointsFollowModes;

    private final Optional<NonlinearSystem> interpolated;
    private final IncrementalPod states;
    private final Optional<IncrementalPod> terms;
    private final double[] term;
    private final double[] mostNonlinearState;
    private @Nullable PodBasis termBasis;
    private double largestTerm;
    private double done;

    private Snapshots(
            int n,
            Optional<NonlinearSystem> interpolated,
            StateNorm norm,
            GalerkinOptions options,
            boolean everyOrder,
            Context context) {
        pointsFollowModes =
                options.points().isEmpty() && (everyOrder || options.order().isPresent());
        this.interpolated = interpolated;
        double tol = everyOrder ? FINEST_TOL : options.tol().orElse(GalerkinOptions.DEFAULT_TOL);
        Runnable heartbeat = () -> context.progress("Simulating", done);
        states = new IncrementalPod(n, norm.matrix(), settings(options.order(), tol, n), heartbeat);
        Optional<Integer> points =
                options.points().or(() -> options.order().map(order -> MOST_POINTS_PER_MODE * Math.min(order, n)));
        terms = interpolated.map(
                system -> new IncrementalPod(n, Optional.empty(), settings(points, TERM_ACCURACY * tol, n), heartbeat));
        term = new double[terms.isPresent() ? n : 0];
        mostNonlinearState = term.clone();
    }

    /** Simulates every run. Each sample weighs the time that the trapezoid rule gives it. */
    static Snapshots of(
            Model model,
            TrainingPlan plan,
            StateNorm norm,
            GalerkinOptions options,
            boolean everyOrder,
            Context context) {
        Optional<NonlinearSystem> interpolated = model.as(NonlinearSystem.class)
                .filter(system ->
                        options.deim() || model.as(PolynomialSystem.class).isEmpty());
        Snapshots snapshots = new Snapshots(model.order(), interpolated, norm, options, everyOrder, context);
        for (int run = 0; run < plan.runs().size(); run++) {
            double[] times = plan.runs().get(run).times();
            try {
                context.simulate(model, plan.runs().get(run), (sample, state, outputs) -> {
                    snapshots.done = (double) sample / times.length;
                    snapshots.add(
                            state,
                            (times[Math.min(sample + 1, times.length - 1)] - times[Math.max(sample - 1, 0)]) / 2);
                });
            } catch (NumericalException e) {
                throw new NumericalException(
                        "The model could not be simulated on the training input "
                                + plan.inputs().get(run) + ". " + e.getMessage(),
                        e);
            }
        }
        return snapshots;
    }

    PodBasis states() {
        return states.result();
    }

    /** The modes of f that so many modes of the states, with this relative error, call for; empty without DEIM. */
    Optional<DenseMatrix> termModes(int order, double stateError) {
        if (termBasis == null && terms.isPresent()) {
            termBasis = terms.get().result();
        }
        return Optional.ofNullable(termBasis).map(basis -> {
            int count = basis.modes().numColumns();
            if (pointsFollowModes) {
                double allowed = TERM_ACCURACY * stateError * basis.dataNorm();
                double[] values = basis.singularValues();
                double error = basis.errorBound();
                while (count > MOST_POINTS_PER_MODE * order
                        || (count > order && Math.hypot(error, values[count - 1]) <= allowed)) {
                    error = Math.hypot(error, values[--count]);
                }
            }
            return Dense.block(basis.modes(), 0, 0, term.length, count);
        });
    }

    /** The state at which f was largest. */
    double[] mostNonlinearState() {
        return mostNonlinearState;
    }

    private void add(double[] state, double weight) {
        states.add(state, weight);
        if (interpolated.isPresent()) {
            Arrays.fill(term, 0);
            interpolated.get().addNonlinearTerm(state, term);
            terms.orElseThrow().add(term, weight);
            double size = 0;
            for (double value : term) {
                size += Math.abs(value);
            }
            if (size > largestTerm) {
                largestTerm = size;
                System.arraycopy(state, 0, mostNonlinearState, 0, state.length);
            }
        }
    }

    private static PodSettings settings(Optional<Integer> order, double tol, int n) {
        return order.map(modes -> PodSettings.ofOrder(Math.min(modes, n)))
                .orElseGet(() -> PodSettings.ofTolerance(tol));
    }
}
