package dev.romstack.responsefiles.internal;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.SnapshotSource;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Primal and adjoint responses that another program has saved. */
record RecordedRuns(
        List<SnapshotSource> primal,
        List<SnapshotSource> adjoint,
        Optional<Matrix> mass,
        Optional<UnaryOperator<DenseMatrix>> operator,
        Matrix feedthrough)
        implements ImpulseResponses.Recorded {

    static RecordedRuns read(Variables variables, ResponseOptions options) {
        if (options.impulseTime() != 0) {
            throw new InputException(options.file() + ": model.impulse_time is for a measured response, but these are "
                    + "primal and adjoint ones, which start at 0. Leave the option out.");
        }
        Run primal = Run.find(variables, "primal");
        Run adjoint = Run.find(variables, "adjoint");
        Measurement.requireInputs(options.file().toString(), primal.channels(), options);

        Clock clock = Clock.read(variables, "t");
        double[] primalTimes = primal.times(clock, "Give one column per time in t.");
        double[] adjointTimes = adjoint.times(
                variables.find("t_adjoint").isPresent() ? Clock.read(variables, "t_adjoint") : clock,
                "Give one column per time, and save the adjoint's own times as t_adjoint.");
        requireSameStates(primal, adjoint);

        StateMatrices matrices = new StateMatrices(variables, primal);
        Optional<Matrix> mass = matrices.mass();
        Optional<UnaryOperator<DenseMatrix>> operator = matrices.operator(mass);
        Matrix feedthrough = variables.feedthrough(adjoint.channels(), primal.channels());
        return new RecordedRuns(
                primal.sources(primalTimes), adjoint.sources(adjointTimes), mass, operator, feedthrough);
    }

    private static void requireSameStates(Run primal, Run adjoint) {
        if (adjoint.states() != primal.states()) {
            boolean transposed = adjoint.count() == primal.states() || adjoint.states() == primal.count();
            throw adjoint.refuse("it is " + adjoint.size() + ", but primal is " + primal.size()
                    + ". Both need one row per state and one column per time"
                    + (transposed
                            ? ": one of them seems to be transposed."
                            : adjoint.count() == primal.count()
                                    ? ": transpose them if their rows are the times."
                                    : "."));
        }
    }

    @Override
    public int order() {
        return primal.get(0).order();
    }

    @Override
    public int inputs() {
        return primal.size();
    }

    @Override
    public int outputs() {
        return adjoint.size();
    }
}
