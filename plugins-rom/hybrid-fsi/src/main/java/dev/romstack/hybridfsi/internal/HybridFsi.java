package dev.romstack.hybridfsi.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.SegregatedFlow.Field;
import dev.romstack.api.report.Chart;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** The reduced model of Nkana Ngan, Stabile, Mola and Rozza, with hyper-reduction. */
@Component(service = Reducer.class, property = Plugin.ID + "=hybrid-fsi")
public final class HybridFsi implements Reducer<SegregatedFlow, HybridOptions> {
    /** The detail that tells the validator where unseen time begins. */
    static final String TRAINING_STEPS = "training_steps";

    /** The orders of a search. Each trial chooses a sample and trains the closures, so it tries few. */
    private static final int FEWEST_MODES = 2;

    private static final int FIRST_GUESS = 8;
    private static final int MOST_MODES = 48;

    @Override
    public String summary() {
        return "POD-Galerkin flow around a moving body, with a learnt eddy viscosity and hyper-reduction";
    }

    @Override
    public Class<HybridOptions> optionsType() {
        return HybridOptions.class;
    }

    @Override
    public Class<SegregatedFlow> structure() {
        return SegregatedFlow.class;
    }

    @Override
    public Reduction reduce(SegregatedFlow flow, HybridOptions options, Context context) {
        ModeCounts counts = options.counts();
        TrainingRuns runs = TrainingRuns.of(flow, options, counts, context);
        double runSeconds = runs.record();
        ReducedSpace space = ReducedSpace.of(
                flow, runs, counts, counts, () -> new Decomposition(flow, runs, counts, context), options, context);
        return closed(flow, runs, runSeconds, space, options, context);
    }

    @Override
    public Optional<ReductionFamily> family(
            SegregatedFlow flow, HybridOptions options, Optional<ChannelWeights> weights, Context context) {
        TrainingRuns runs = TrainingRuns.of(flow, options, options.countsFor(FEWEST_MODES), context);
        double runSeconds = runs.record();
        ModeCounts most = options.countsFor(Math.min(MOST_MODES, runs.mostModes()));
        Decomposition pod = new Decomposition(flow, runs, most, context);
        int largest = pod.bases.layout().velocities();
        return Optional.of(new ReductionFamily() {
            @Override
            public int smallestOrder() {
                return Math.min(FEWEST_MODES, largest);
            }

            @Override
            public int largestOrder() {
                return largest;
            }

            @Override
            public int firstGuess() {
                return Math.min(FIRST_GUESS, largest);
            }

            @Override
            public int missesToAccept() {
                return 1;
            }

            @Override
            public Reduction at(int order, Context trial) {
                TrainingRuns own = runs.in(trial);
                ReducedSpace space =
                        ReducedSpace.of(flow, own, options.countsFor(order), most, () -> pod, options, trial);
                return closed(flow, own, runSeconds, space, options, trial);
            }
        });
    }

    /** Trains the closures, which complete the model. */
    private static Reduction closed(
            SegregatedFlow flow,
            TrainingRuns runs,
            double runSeconds,
            ReducedSpace space,
            HybridOptions options,
            Context context) {
        if (options.variant() == HybridOptions.Variant.WHOLE_MESH) {
            context.noEffect(options, "sample_cells", "the variant whole-mesh takes every cell");
            context.noEffect(options, "sample_tol", "the variant whole-mesh takes every cell");
        }
        long began = System.nanoTime();
        Learnt learnt = Learnt.train(space.training(), options, context);
        double closureSeconds = (System.nanoTime() - began) / 1e9;
        Bases bases = space.bases();
        double[] initial = bases.project(flow, Norms.asColumn(new RecordedRun(flow, context).initialState()))
                .getData();
        HybridModel model = new HybridModel(flow, bases, space.equations(), learnt, initial, options.outerCorrectors());
        Dense.warnIfSlow(context);
        Layout layout = bases.layout();
        Sample sample = space.equations().sample();
        List<Chart> charts = new ArrayList<>(List.of(spectra(space)));
        learnt.viscosity().ifPresent(closure -> charts.addAll(closure.charts()));
        return Reduction.of(model)
                .withSingularValues(
                        Objects.requireNonNull(space.spectra().get(Field.VELOCITY)),
                        layout.order() - layout.velocities())
                .withCharts(charts)
                .withDetail("velocity_modes", layout.velocities())
                .withDetail("pressure_modes", layout.pressures())
                .withDetail("viscosity_modes", layout.viscosities())
                .withDetail("displacement_modes", layout.displacements())
                .withDetail("sample_cells", sample.cells().length)
                .withDetail("cells_touched", flow.assembly(sample.cells()).entries(Field.PRESSURE).length)
                .withDetail("sample_error", sample.error())
                .withDetail("snapshots", runs.snapshots())
                .withDetail(TRAINING_STEPS, runs.lastSeen())
                .withDetail("training_run_seconds", runSeconds)
                .withDetail("projection_seconds", space.seconds())
                .withDetail("closure_seconds", closureSeconds);
    }

    private static Chart spectra(ReducedSpace space) {
        List<Chart.Series> series = new ArrayList<>();
        space.spectra().forEach((field, values) -> {
            if (values.length > 0 && values[0] > 0) {
                series.add(new Chart.Series(
                        Bases.name(field).replace('_', ' '),
                        "",
                        Chart.Style.POINTS,
                        IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(),
                        Arrays.stream(values).map(value -> value / values[0]).toArray()));
            }
        });
        return new Chart(
                "Decay of each field's modes",
                "The singular values of the fluctuation about the mean.",
                new Chart.Axis("Mode", false),
                new Chart.Axis("Singular value over the first", true),
                series);
    }
}
