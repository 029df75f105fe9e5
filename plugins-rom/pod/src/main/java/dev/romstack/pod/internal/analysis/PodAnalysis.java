package dev.romstack.pod.internal.analysis;

import dev.romstack.api.Analysis;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.Context;
import dev.romstack.api.Plugin;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Spatial;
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
public final class PodAnalysis implements Analysis<SnapshotSource, PodOptions> {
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
    public Result analyse(SnapshotSource source, PodOptions options, Context context, Checkpoint checkpoint) {
        Timeline timeline = new Timeline();
        PodBasis basis = new PodRun(source, options, context).decompose(timeline, checkpoint);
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
