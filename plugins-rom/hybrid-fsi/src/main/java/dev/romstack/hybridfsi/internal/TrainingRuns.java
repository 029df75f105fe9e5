package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.Transient;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;

/** The first part of each run that a model learns from. */
record TrainingRuns(List<RecordedRun> runs, double share) {
    /** The closures set some steps aside, and rates need neighbours. */
    private static final int FEWEST_STEPS = 20;

    /** Errors are relative to the fluctuation of the unseen steps. */
    private static final int FEWEST_UNSEEN = 10;

    /** Of each coordinate and rate, where two models are compared. */
    static final double SMALL_MOTION = 0.01;

    static TrainingRuns of(SegregatedFlow flow, HybridOptions options, ModeCounts counts, Context context) {
        List<SegregatedFlow> flows = options.runs().isEmpty()
                ? List.of(flow)
                : options.runs().stream()
                        .map(changes -> variant(flow, changes, context))
                        .toList();
        TrainingRuns training = new TrainingRuns(
                flows.stream().map(each -> new RecordedRun(each, context)).toList(), options.trainingShare());
        int modes = Math.max(counts.velocities(), Math.max(counts.pressures(), counts.viscosities()));
        int fewest = Math.max(FEWEST_STEPS, modes / flows.size() + 2);
        for (SegregatedFlow each : flows) {
            if (training.steps(each) < fewest) {
                throw new InputException(
                        "Too few snapshots: a run has " + training.steps(each) + " to train on, but needs "
                                + fewest
                                + ". Let the model run longer, shorten its interval, raise reduce.training_share, or ask "
                                + "for fewer modes.");
            }
        }
        int unseen = flow.steps() - training.lastSeen();
        if (unseen < FEWEST_UNSEEN) {
            throw new InputException("Training would leave " + Math.max(0, unseen) + " of the model's snapshots "
                    + "unseen, but validation needs " + FEWEST_UNSEEN + ". Lower reduce.training_share, or let the "
                    + "model run as long as those in reduce.runs.");
        }
        return training;
    }

    /** The same runs, for use in a later call. */
    TrainingRuns in(Context context) {
        return new TrainingRuns(runs.stream().map(run -> run.in(context)).toList(), share);
    }

    /** The most modes that the snapshots can give a field. */
    int mostModes() {
        return runs.size()
                * (runs.stream().mapToInt(run -> steps(run.flow)).min().orElseThrow() - 2);
    }

    /** The last step of this model that is trained on; at least one is left. */
    int steps(Transient flow) {
        return (int) Math.min(flow.steps() - 1, Math.round(share * flow.steps()));
    }

    /** The last step that any run is trained on. */
    int lastSeen() {
        return runs.stream().mapToInt(run -> steps(run.flow)).max().orElse(0);
    }

    int snapshots() {
        return runs.stream().mapToInt(run -> steps(run.flow)).sum();
    }

    /** Simulates what is not yet recorded, and returns the seconds that all of it took when it was. */
    double record() {
        return runs.stream()
                .mapToDouble(run -> run.startSeconds() + run.record(steps(run.flow)))
                .sum();
    }

    void read(String task, Consumer<DenseMatrix> reader) {
        runs.forEach(run -> run.read(1, steps(run.flow), task, chunk -> reader.accept(chunk.states())));
    }

    /** Tells this training from any other. */
    String identity() {
        return runs.stream()
                .map(run -> run.identity() + " to " + steps(run.flow))
                .toList()
                .toString();
    }

    /** The model with changes such as "speed=90, mass=20". It must keep the mesh, its motion and the step. */
    static SegregatedFlow variant(SegregatedFlow flow, String changes, Context context) {
        if (changes.isBlank()) {
            return flow;
        }
        List<String> settings = Arrays.stream(changes.split(",(?=\\s*[\\w.]+\\s*=)", -1))
                .map(String::strip)
                .toList();
        SegregatedFlow other =
                context.variantOf(flow, settings).as(SegregatedFlow.class).orElse(null);
        if (other == null
                || other.order() != flow.order()
                || !Arrays.equals(other.volumes(), flow.volumes())
                || Math.abs(step(other) / step(flow) - 1) > 1e-9) {
            throw new InputException(
                    "'" + changes + "' changes the model's mesh or the time between its snapshots. All runs "
                            + "of one reduced model must share them: change only the flow, the body or the release.");
        }
        double[] motion = new double[flow.size(SegregatedFlow.Field.MOTION)];
        Arrays.fill(motion, SMALL_MOTION);
        if (!Arrays.equals(other.displacement(motion), flow.displacement(motion))) {
            throw new InputException("'" + changes + "' changes how the mesh follows the body, as another pivot does. "
                    + "A reduced model learns only one such motion: make one for each.");
        }
        return other;
    }

    static double step(Transient flow) {
        return flow.end() / flow.steps();
    }
}
