package dev.romstack.pod.internal.analysis;

import dev.romstack.api.Analysis;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.Context;
import dev.romstack.api.DivisibleAnalysis;
import dev.romstack.api.InputException;
import dev.romstack.api.Plugin;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.PodBasis;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The POD of a source of snapshots. */
@Component(service = Analysis.class, property = Plugin.ID + "=pod")
public final class PodAnalysis implements DivisibleAnalysis<SnapshotSource, PodOptions> {
    @Override
    public String summary() {
        return "Weighted POD modes of snapshots in one pass, with a bound on the error";
    }

    @Override
    public Class<PodOptions> optionsType() {
        return PodOptions.class;
    }

    @Override
    public Class<SnapshotSource> structure() {
        return SnapshotSource.class;
    }

    @Override
    public String fileName() {
        return "basis.npz";
    }

    @Override
    public Result analyse(SnapshotSource whole, PodOptions options, Context context, Checkpoint checkpoint) {
        SnapshotSource source = options.selected(whole);
        Timeline timeline = new Timeline();
        if (options.variant() == PodOptions.Variant.BATCH) {
            context.noEffect(options, "block_size", "the variant batch decomposes all snapshots at once");
            context.noEffect(options, "checkpoint_interval", "the variant batch writes no checkpoints");
        }
        PodBasis basis = new PodRun(source, options, context).decompose(timeline, checkpoint);
        return result(basis, timeline, source, options, context);
    }

    @Override
    public int items(SnapshotSource source, PodOptions options, Context context) {
        if (options.variant() == PodOptions.Variant.BATCH) {
            throw new InputException(
                    "The batch variant needs all snapshots in one process. Use variant = \"incremental\".");
        }
        // A saved basis that does not fit should show before the long work.
        new PodRun(source, options, context).savedBases(new Timeline());
        return options.selected(source).count();
    }

    @Override
    public List<Variable> part(
            SnapshotSource source, PodOptions options, int first, int end, Node node, Context context) {
        return new PodRun(
                        new SnapshotRange(options.selected(source), first, end),
                        options.at(node),
                        node.memory(),
                        context)
                .part();
    }

    @Override
    public List<Variable> merge(
            SnapshotSource source, PodOptions options, List<Dataset> states, Node node, Context context) {
        return new PodRun(source, options.at(node), node.memory(), context).merged(states);
    }

    @Override
    public Result finish(SnapshotSource whole, PodOptions options, Dataset state, Context context) {
        SnapshotSource source = options.selected(whole);
        Timeline timeline = new Timeline();
        PodBasis basis = new PodRun(source, options, context).finish(timeline, state);
        return result(basis, timeline, source, options, context);
    }

    private static Result result(
            PodBasis basis, Timeline timeline, SnapshotSource source, PodOptions options, Context context) {
        Dense.warnIfSlow(context);
        Optional<double[]> times = timeline.times(context);

        List<Variable> variables = new ArrayList<>(basis.variables());
        times.ifPresent(values -> variables.add(new Variable.OfVector(Timeline.VARIABLE, values)));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("order", basis.modes().numColumns());
        facts.put("singular_values", basis.singularValues());
        facts.put("error_bound", basis.errorBound());
        facts.put("data_norm", basis.dataNorm());
        facts.put("orthonormality_defect", basis.orthonormalityDefect());
        facts.put("full_order", source.order());
        facts.put("snapshots", timeline.count());

        Optional<ModeViews> views = source.as(Spatial.class).map(mesh -> new ModeViews(mesh, basis));
        return new Result(
                variables,
                facts,
                PodVerdict.of(basis, timeline.count(), options, context),
                PodCharts.of(basis, times),
                views.map(ModeViews::pictures).orElse(List.of()),
                views.map(ModeViews::attachments).orElse(List.of()));
    }
}
