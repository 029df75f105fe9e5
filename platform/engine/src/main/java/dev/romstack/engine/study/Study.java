package dev.romstack.engine.study;

import dev.romstack.api.InputException;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.text.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * What the user asked for, before any id is looked up.
 *
 * @param file the file that it was read from, if any
 * @param feedback present even if it has no keys, since a controller may need none
 * @param withoutEntry the reduce.* keys that were set although the study has no [[reduce]] entry
 */
public record Study(
        Optional<Path> file,
        Section model,
        List<Section> reductions,
        Section validate,
        Section simulate,
        Optional<Section> feedback,
        Section analysis,
        Section solvers,
        Section sweep,
        Section withoutEntry) {
    public static final List<String> TABLES =
            List.of("model", "reduce", "validate", "simulate", "feedback", "analysis", "solvers", "sweep");

    /** The keys of a range in [sweep]. */
    public static final List<String> RANGE_FIELDS = List.of("from", "to", "count", "step", "scale", "integer");

    /** A study in which every setting has its table. */
    public Study(
            Optional<Path> file,
            Section model,
            List<Section> reductions,
            Section validate,
            Section simulate,
            Optional<Section> feedback,
            Section analysis,
            Section solvers,
            Section sweep) {
        this(
                file,
                model,
                reductions,
                validate,
                simulate,
                feedback,
                analysis,
                solvers,
                sweep,
                Section.empty("[[reduce]]"));
    }

    /** A study without a file, which validates and solves with the defaults. */
    public static Study of(Section model, List<Section> reductions) {
        return new Study(
                Optional.empty(),
                model,
                reductions,
                Section.empty("[validate]"),
                Section.empty("[simulate]"),
                Optional.empty(),
                Section.empty("[analysis]"),
                Section.empty("[solvers]"),
                Section.empty("[sweep]"));
    }

    /** A study that only makes a model, so that the assignments can concern nothing else. */
    public static Study ofModel(Section model, List<String> assignments) {
        for (String assignment : assignments) {
            if (!assignment.startsWith("model.") && !assignment.startsWith("solvers.")) {
                throw new InputException("--set " + Names.quoted(assignment)
                        + ": this command only loads a model, so the key must start with model. or solvers.");
            }
        }
        return of(model, List.of()).withAssignments(assignments);
    }

    public boolean sweeps() {
        return !sweep.settings().isEmpty();
    }

    /** This study with each of its tables changed. The function is also given the table's name. */
    public Study mapped(BiFunction<String, Section, Section> change) {
        return new Study(
                file,
                change.apply("model", model),
                reductions.stream().map(entry -> change.apply("reduce", entry)).toList(),
                change.apply("validate", validate),
                change.apply("simulate", simulate),
                feedback.map(table -> change.apply("feedback", table)),
                change.apply("analysis", analysis),
                change.apply("solvers", solvers),
                change.apply("sweep", sweep),
                withoutEntry);
    }

    /** Visits each setting with its whole key, such as model.nodes; one of [[reduce]] for each entry that has it. */
    public void forEachSetting(BiConsumer<String, Setting> visitor) {
        BiFunction<String, Section, Section> visit = (table, section) -> {
            section.settings().forEach((key, setting) -> visitor.accept(table + "." + key, setting));
            return section;
        };
        mapped(visit);
        withoutEntry.settings().forEach((key, setting) -> visitor.accept("reduce." + key, setting));
    }

    public boolean analyses() {
        return !analysis.settings().isEmpty();
    }

    /** Whether it asks for a simulation of its model, rather than for reductions. */
    public boolean onlySimulates() {
        return reductions.isEmpty() && !analyses() && (!simulate.settings().isEmpty() || feedback.isPresent());
    }

    /**
     * Refuses a sweep, feedback and an initial state, which a run that does more than simulate would ignore.
     *
     * @param run the subject of the message, such as "a study that reduces"
     */
    public void rejectSimulationOnly(String run) {
        sweep.settings().values().forEach(setting -> {
            throw setting.problem(run + " has no [sweep]. Run it with 'romstack run'.");
        });
        feedback.ifPresent(table -> {
            throw new InputException(table.place() + ": " + run + " has no [feedback]. Close the loop in a study "
                    + "that only simulates, whose model may be a saved rom.npz.");
        });
        simulate.retaining(key -> key.startsWith("x0")).settings().forEach((key, setting) -> {
            throw setting.problem(run + " takes the model's own x0. Set " + key + " in a study that only simulates.");
        });
    }

    /** This study with assignments of the form {@code table.key=value}, as given after {@code --set}. */
    public Study withAssignments(List<String> assignments) {
        Study study = this;
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new InputException(
                        "--set " + Names.quoted(assignment) + ": write TABLE.KEY=VALUE, as in --set reduce.order=8.");
            }
            String key = parts[0].strip();
            study = study.withArgument(key, Setting.given(parts[1], "--set " + key));
        }
        return study;
    }

    /** As {@link #with}, for a flag or another argument: it may replace what a file gave, but no earlier argument. */
    public Study withArgument(String dottedKey, Setting setting) {
        Repetitions.check(this, dottedKey, setting);
        return with(dottedKey, setting);
    }

    /** This study with one value changed, and no longer swept. A {@code reduce.} key applies to every reduction. */
    public Study with(String dottedKey, Setting setting) {
        String[] parts = dottedKey.split("\\.", 2);
        if (parts.length < 2) {
            throw setting.problem("the key must start with its table, as in reduce.order. The tables are: "
                    + String.join(", ", TABLES) + ".");
        }
        String key = parts[1];
        String table = parts[0];
        if (!TABLES.contains(table)) {
            throw unknownTable(table, setting.place());
        }
        return new Study(
                file,
                table.equals("model") ? model.with(key, setting) : model,
                table.equals("reduce")
                        ? reductions.stream()
                                .map(entry -> override(entry, key, setting))
                                .toList()
                        : reductions,
                table.equals("validate") ? validate.with(key, setting) : validate,
                table.equals("simulate") ? simulate.with(key, setting) : simulate,
                table.equals("feedback")
                        ? Optional.of(
                                feedback.orElse(Section.empty(setting.place())).with(key, setting))
                        : feedback,
                table.equals("analysis") ? override(analysis, key, setting) : analysis,
                table.equals("solvers") ? solvers.with(key, setting) : solvers,
                table.equals("sweep") ? unswept(key).with(key, setting) : unswept(dottedKey),
                table.equals("reduce") && reductions.isEmpty() ? withoutEntry.with(key, setting) : withoutEntry);
    }

    /** The sweep without what a value for this key replaces: its list or range, or the list of which it makes a range. */
    private Section unswept(String key) {
        List<String> keys = key.matches("reduce\\.(order|tol)") ? List.of("reduce.order", "reduce.tol") : List.of(key);
        return sweep.retaining(other -> keys.stream()
                .noneMatch(same -> other.equals(same) || isRangeField(other, same) || isRangeField(same, other)));
    }

    private static boolean isRangeField(String key, String of) {
        return key.startsWith(of + ".") && RANGE_FIELDS.contains(key.substring(of.length() + 1));
    }

    public static InputException unknownTable(String name, String place) {
        return new InputException(
                place + ": a study has no table " + Names.quoted(name) + ". " + Names.alternatives(name, TABLES));
    }

    /** Order and tolerance are two ways to say one thing, so setting either replaces the other. So are KEY and KEY.use. */
    private static Section override(Section entry, String key, Setting setting) {
        if (key.endsWith(".use")) {
            return entry.without(key.substring(0, key.lastIndexOf('.'))).with(key, setting);
        }
        boolean size = key.equals("order") || key.equals("tol");
        return (size ? entry.without("order", "tol") : entry).with(key, setting);
    }
}
