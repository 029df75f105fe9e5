package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.SnapshotSource;
import dev.romstack.mesh.FoamCase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/** Snapshots that another program has saved. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=snapshot-files")
public final class SnapshotFiles implements ModelFactory<SnapshotOptions> {
    @Override
    public String summary() {
        return "Snapshots from an array, one file per step, or an OpenFOAM case";
    }

    @Override
    public Class<SnapshotOptions> optionsType() {
        return SnapshotOptions.class;
    }

    @Override
    public boolean readsFilesAs(Class<? extends Model> structure) {
        return structure == SnapshotSource.class;
    }

    /** Outbids the reader of system matrices only where nothing hints at those. */
    @Override
    public int affinity(List<String> variableNames) {
        return Role.suggestSnapshots(variableNames) ? 2 : 0;
    }

    @Override
    public Model create(SnapshotOptions options, Context context) {
        context.progress("Opening the snapshots", 0);
        Optional<Reference> massAt = options.mass().map(Reference::of);
        Optional<Reference> timesAt = options.times().map(Reference::of);
        Series series = find(options, massAt, timesAt, context);

        Optional<Times> times = timesAt.or(series::ownTimes).map(at -> Times.read(at, context));
        Optional<Mass> mass = massAt.map(at -> Mass.read(at, series, context));
        requireFit(series, mass, times);
        Optional<Matrix> matrix = mass.map(given -> given.matrix(series, context));
        return new Weighted(series.prepare(context), matrix, times);
    }

    private static Series find(
            SnapshotOptions options, Optional<Reference> mass, Optional<Reference> times, Context context) {
        Path first = options.file().get(0);
        if (options.file().size() == 1 && FoamCase.isCase(first)) {
            if (options.rows()) {
                context.warn("--rows (model.rows) has no effect on an OpenFOAM case.");
            }
            return new FoamSeries(first.toString(), FoamCase.snapshots(first, options.field(), context));
        }
        List<Reference> others = Stream.concat(mass.stream(), times.stream()).toList();
        if (options.file().size() == 1 && !Files.isDirectory(first) && !StepFiles.isPattern(first)) {
            return Variables.series(Reference.of(first), options, others, context);
        }
        return Steps.ofFiles(StepFiles.list(options.file(), others, context), options, others, context);
    }

    private static void requireFit(Series series, Optional<Mass> mass, Optional<Times> times) {
        Optional<String> hint = series.transposed()
                .filter(other -> mass.stream().allMatch(given -> given.fits(other.order()))
                        && times.stream().allMatch(given -> given.fits(other.count())))
                .map(Series.Transposed::advice);
        mass.ifPresent(given -> given.requireFit(series, hint));
        times.ifPresent(given -> given.requireFit(series, hint));
    }
}
