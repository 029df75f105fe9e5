package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Eigenvalues;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.LyapunovSolver;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.StabilitySplit;
import dev.romstack.linalg.StandardForm;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The part of a model that can be balanced, with its Gramians.
 *
 * @param stable the model itself, still sparse if it was, unless a split was needed
 */
record Parts(LinearSystem stable, Gramians gramians, Optional<StabilitySplit> split) {
    private static final String TASK = "Splitting off the unstable part";

    static Parts of(LinearSystem model, Context context) {
        LyapunovSolver solver = context.solver(LyapunovSolver.class);
        Optional<Gramians> whole = solver.gramians(model, context);
        if (whole.isPresent()) {
            return new Parts(model, whole.get(), Optional.empty());
        }
        context.progress(TASK, 0);
        StabilitySplit split = StabilitySplit.of(StandardForm.of(model));
        context.progress(TASK, 1);
        return of(split, context);
    }

    static Parts of(StabilitySplit split, Context context) {
        LinearSystem stable = split.stable().system();
        Gramians gramians = context.solver(LyapunovSolver.class)
                .gramians(stable, context)
                .orElseThrow(() -> new NumericalException("The Lyapunov solver found poles that do not clearly decay "
                        + "even in the stable part of the model. Add a little damping, or choose another solver."));
        return new Parts(stable, gramians, Optional.of(split));
    }

    int userOrder() {
        return stable.order() + unstableOrder();
    }

    int unstableOrder() {
        return split.map(parts -> parts.unstable().order()).orElse(0);
    }

    /** A sentence on what may be behind the unstable part, if its poles suggest something; else empty. */
    String likelyCause() {
        Eigenvalues poles = Schur.of(split.orElseThrow().unstable().a()).eigenvalues();
        boolean discrete = stable.sampleTime().isPresent();
        if (IntStream.range(0, poles.size()).allMatch(i -> poles.decay(i, discrete) > 0)) {
            return " They decay, but too slowly beside the fastest poles to be sure of it in double precision. If a"
                    + " stiff penalty makes those, soften it or remove the constrained states.";
        }
        boolean withinUnitCircle = IntStream.range(0, poles.size()).allMatch(i -> poles.decay(i, true) > 0);
        boolean clearlyUnstable = IntStream.range(0, poles.size()).anyMatch(i -> poles.real(i) > 0.1);
        return !discrete && withinUnitCircle && clearlyUnstable
                ? " If the model is in discrete time, set model.ts."
                : "";
    }

    /** Whether x0 lies in the unstable part, so that the stable part's share of it is only rounding errors. */
    boolean startsInUnstablePart() {
        return split.filter(parts -> sizeOfX0(parts.stable()) < 1e-12 * sizeOfX0(parts.unstable()))
                .isPresent();
    }

    private static double sizeOfX0(StandardForm form) {
        return Dense.norm(Projection.column(form.system().x0()));
    }

    /** A right basis of the stable part in the user's coordinates. */
    DenseMatrix toUserStates(DenseMatrix v) {
        return split.map(parts -> parts.stable().toOriginalStates(v)).orElse(v);
    }

    /** A left basis of the stable part in the user's coordinates. */
    DenseMatrix toUserEquations(DenseMatrix w) {
        return split.map(parts -> parts.stable().toOriginalEquations(w)).orElse(w);
    }

    /** The reduced stable part followed by the whole unstable one. */
    Projection completed(Projection reduced) {
        return split.map(parts -> reduced.plus(Projection.of(parts.unstable()))).orElse(reduced);
    }
}
