package dev.romstack.cli.command;

import dev.romstack.api.InputException;
import dev.romstack.api.TimeRange;
import dev.romstack.cli.session.Session;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Names;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shorthand for a study that applies the analysis of this command's name to files. */
@Command(name = PodCommand.NAME, description = "Compute the POD modes of snapshots, in one pass.")
final class PodCommand extends StudyCommand {
    static final String NAME = "pod";

    @Parameters(
            paramLabel = "SNAPSHOTS",
            arity = "1..*",
            description =
                    "An array with one snapshot per column; a folder, pattern or list of one file per snapshot; OpenFOAM cases; or the id of a model that computes snapshots.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--mass",
            order = 1,
            paramLabel = "FILE",
            description = "A mass matrix, or a vector of cell volumes.")
    @Nullable
    String mass;

    @Option(
            names = "--times",
            order = 2,
            paramLabel = "FILE|LO:HI",
            description =
                    "A file with the time of each snapshot or the ends of their intervals; or the range of times to take, such as 0.5:2 or 0.5:. Repeat it to give both.")
    List<String> times = new ArrayList<>();

    @Option(names = "--field", order = 3, paramLabel = "NAME", description = "The variable or OpenFOAM field to read.")
    @Nullable
    String field;

    @Option(names = "--rows", order = 4, description = "The array has one snapshot per row.")
    boolean rows;

    @Option(names = "--order", order = 5, paramLabel = "R", description = "The number of modes to keep.")
    @Nullable
    String order;

    @Option(
            names = "--tol",
            order = 6,
            paramLabel = "EPS",
            description = "Keep the fewest modes that meet this relative error.")
    @Nullable
    String tolerance;

    @Option(names = "--subtract-mean", order = 7, description = "Decompose the fluctuation about the mean.")
    boolean subtractMean;

    @Option(
            names = "--extend",
            order = 8,
            paramLabel = "BASIS",
            description = "Add the snapshots to this saved basis; repeat it to merge several.")
    List<String> bases = new ArrayList<>();

    @Option(
            names = "--out",
            order = 9,
            paramLabel = "DIR",
            required = true,
            description = "The folder for the results.")
    Path out = Path.of("");

    @Mixin
    SparkOption spark = new SparkOption();

    @Override
    Optional<SparkOption> spark() {
        return spark.ifGiven();
    }

    @Override
    Study study(Session session, Lease lease) {
        if (order != null && tolerance != null) {
            throw new InputException("--order and --tol both set the number of modes. Give one of them.");
        }
        boolean isModel =
                files.size() == 1 && lease.find(Kind.MODEL, files.get(0)).isPresent();
        Study study = Study.of(isModel ? session.model(files.get(0), lease) : Section.empty("SNAPSHOTS"), List.of());
        study = with(study, "analysis.use", NAME, "the command");
        study = with(study, "model.file", isModel ? null : files, "SNAPSHOTS");
        study = with(study, "model.mass", mass, "--mass");
        study = with(study, "model.times", times(false, session), "--times");
        study = with(study, isModel ? "analysis.time_range" : "model.time_range", times(true, session), "--times");
        study = with(study, "model.field", field, "--field");
        study = with(study, "model.rows", rows ? true : null, "--rows");
        study = with(study, "analysis.order", order, "--order");
        study = with(study, "analysis.tol", tolerance, "--tol");
        study = with(study, "analysis.subtract_mean", subtractMean ? true : null, "--subtract-mean");
        return with(study, "analysis.extend", bases.isEmpty() ? null : bases, "--extend");
    }

    /** The range or the file among the values of --times. A file may have a name that reads like a range. */
    private @Nullable String times(boolean range, Session session) {
        List<String> given = times.stream()
                .filter(text -> range == (TimeRange.isRange(text) && !new File(text).isFile()))
                .toList();
        String last = given.isEmpty() ? null : given.get(given.size() - 1);
        given.stream()
                .filter(text -> !text.equals(last))
                .forEach(text -> session.console()
                        .warning("--times " + Names.quoted(text) + " has no effect: a later --times replaces it."));
        return last;
    }

    @Override
    Optional<Path> outputFolder() {
        return Optional.of(out);
    }
}
