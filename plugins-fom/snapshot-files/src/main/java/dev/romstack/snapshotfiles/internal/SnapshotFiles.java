package dev.romstack.snapshotfiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.TimeRange;
import dev.romstack.mesh.FoamCase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
        return "Snapshots from an array, one file per step, or OpenFOAM cases";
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
    public Optional<String> adviceFor(Path path) {
        if (FoamCase.isCase(path)) {
            return Optional.of("this is an OpenFOAM case, which holds snapshots of a flow but no equations. For its "
                    + "modes, run: romstack pod " + path + " --field NAME --out DIR");
        }
        return StepFiles.holdsSteps(path)
                ? Optional.of("this looks like a series of snapshots, one in each file, rather than a model. For their "
                        + "modes, run: romstack pod '" + path + "' --out DIR")
                : Optional.empty();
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
        if (series.isMasked()) {
            Masked masked =
                    new Masked(select(series, Optional.empty(), times, options, context), series.name(), context);
            return new Weighted(
                    masked, mass.map(given -> given.matrix(series, masked::isMissing, context)), Optional.empty());
        }
        return select(
                series, mass.map(given -> given.matrix(series, index -> false, context)), times, options, context);
    }

    private static SnapshotSource select(
            Series series, Optional<Matrix> mass, Optional<Times> times, SnapshotOptions options, Context context) {
        SnapshotSource source = new Weighted(series.prepare(context), mass, times);
        // Cases have been narrowed to the range already, unless they were given other times.
        return options.range()
                .filter(range -> !(series instanceof FoamSeries) || times.isPresent())
                .map(range -> range.select(source, series.name()))
                .orElse(source);
    }

    private static Series find(
            SnapshotOptions options, Optional<Reference> mass, Optional<Reference> times, Context context) {
        Path first = options.file().get(0);
        List<Path> cases = cases(options.file(), context);
        if (!cases.isEmpty()) {
            if (options.rows()) {
                context.warn("--rows (model.rows) has no effect on an OpenFOAM case.");
            }
            TimeRange range = options.range().filter(given -> times.isEmpty()).orElse(TimeRange.ALL);
            return new FoamSeries(
                    cases.get(0) + (cases.size() > 1 ? " and the cases after it" : ""),
                    FoamCase.snapshots(cases, options.field(), range, context));
        }
        List<Reference> others = Stream.concat(mass.stream(), times.stream()).toList();
        if (options.file().size() == 1 && !Files.isDirectory(first) && !StepFiles.isPattern(first)) {
            return Variables.series(Reference.of(first), options, others, context);
        }
        return Steps.ofFiles(StepFiles.list(options.file(), others, context), options, others, context);
    }

    /** The OpenFOAM cases in the order given; nothing if other files are meant. */
    private static List<Path> cases(List<Path> given, Context context) {
        List<Path> cases = new ArrayList<>();
        List<Path> others = new ArrayList<>();
        for (Path path : given) {
            List<Path> found = StepFiles.matches(path, context);
            // A pattern may also match the logs that lie beside the cases, or the .foam file that lies among steps.
            boolean meansCases = found.stream().anyMatch(FoamCase::isCase)
                    && (found.stream().allMatch(FoamCase::isCase)
                            || found.stream().anyMatch(Files::isDirectory));
            if (meansCases) {
                for (Path match : StepFiles.sorted(found, context)) {
                    if (FoamCase.isCase(match)) {
                        cases.add(match);
                    } else if (Files.isDirectory(match)) {
                        context.warn(match + " is left out: it is not an OpenFOAM case.");
                    }
                }
            } else {
                others.add(path);
            }
        }
        if (!cases.isEmpty() && !others.isEmpty()) {
            throw new InputException(cases.get(0) + " is an OpenFOAM case, but " + others.get(0)
                    + (Files.exists(others.get(0)) ? " is not" : " does not exist")
                    + ". Give only cases, or only files of snapshots.");
        }
        return cases;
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
