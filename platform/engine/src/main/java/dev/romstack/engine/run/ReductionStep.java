package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One [[reduce]] entry, resolved to its reducer.
 *
 * @param from the earlier step whose model this one reduces; empty for the full model
 */
public record ReductionStep(String name, Configured reducer, Optional<String> from) {
    private static final List<String> ENTRY_KEYS = List.of("use", "name", "from");

    /** A name becomes a folder, so it must be one on every platform. */
    private static final Pattern FOLDER_NAME = Pattern.compile("(?![. ])[^\\p{Cntrl}/\\\\<>:\"|?*]{1,80}(?<![. ])");

    static List<ReductionStep> resolve(List<Section> entries, Lease lease) {
        List<Installed> reducers =
                entries.stream().map(entry -> reducer(entry, lease)).toList();
        List<String> ids = reducers.stream().map(Installed::id).toList();
        List<ReductionStep> steps = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Section entry = entries.get(i);
            String id = ids.get(i);
            List<String> earlier = steps.stream().map(ReductionStep::name).toList();
            String name = entry.get("name")
                    .map(ReductionStep::name)
                    .orElse(Collections.frequency(ids, id) > 1 ? id + "-" + (i + 1) : id);
            if (earlier.stream().anyMatch(name::equalsIgnoreCase)) {
                throw new InputException(entry.place() + ": an earlier entry is called " + Names.quoted(name)
                        + " too. Give each a name of its own.");
            }
            Optional<String> from = entry.get("from").map(setting -> source(setting, earlier));
            steps.add(new ReductionStep(name, reducers.get(i).configure(entry), from));
        }
        return steps;
    }

    /** The entry as it would stand in a study, defaults included. */
    Map<String, Object> asTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("name", name);
        from.ifPresent(source -> table.put("from", source));
        table.putAll(reducer.asTable());
        return table;
    }

    Reduction reduce(Model model, String modelName, RunContext context) {
        context.provenance().used(reducer.plugin());
        context.progress("Reducing with " + reducer.plugin().id(), 0);
        return reducer.plugin()
                .call(() ->
                        checked(reduce((Reducer<?, ?>) reducer.plugin().service(), model, modelName, context), model));
    }

    private <S extends Model, O extends Record> Reduction reduce(
            Reducer<S, O> service, Model model, String modelName, RunContext context) {
        S structure = model.as(service.structure())
                .orElseThrow(() -> new InputException(reducer.plugin().id() + " needs a "
                        + service.structure().getSimpleName() + ", which " + modelName
                        + " does not offer. 'romstack list' shows the other reducers."));
        return service.reduce(structure, reducer.optionsFor(service), context);
    }

    /** Catches a reducer's slips here, where they can still be reported under its name. */
    private static Reduction checked(Reduction reduction, Model source) {
        if (!Arrays.stream(reduction.singularValues()).allMatch(Double::isFinite)
                || !Double.isFinite(reduction.errorBound().orElse(0))) {
            throw new IllegalStateException("its singular values or its error bound are not finite");
        }
        Details.requirePlain(reduction.details());
        int order = reduction.model().order();
        reduction.bases().ifPresent(bases -> {
            if (List.of(bases.v(), bases.w()).stream()
                    .anyMatch(basis -> basis.numRows() != source.order() || basis.numColumns() != order)) {
                throw new IllegalStateException("its bases are not " + source.order() + " x " + order);
            }
        });
        return reduction;
    }

    private static Installed reducer(Section entry, Lease lease) {
        Optional<Installed> named = entry.get("use").map(use -> lease.require(Kind.REDUCER, use));
        Installed reducer = named.orElseThrow(() -> new InputException(entry.place()
                + ": the entry names no method. Add use = \"ID\". "
                + Names.alternatives(
                        "", lease.all(Kind.REDUCER).stream().map(Installed::id).toList())));
        List<String> known = new ArrayList<>(Options.keys(reducer.service().optionsType()));
        known.addAll(ENTRY_KEYS);
        Options.rejectUnknown(entry, known, reducer.id());
        return reducer;
    }

    private static String name(Setting setting) {
        String name = Values.text("name", setting);
        if (!FOLDER_NAME.matcher(name).matches()) {
            throw setting.problem("the name " + Names.quoted(name) + " cannot be a folder's. Use up to 80 characters, "
                    + "none of / \\ < > : \" | ? *, and no dot or space at either end.");
        }
        return name;
    }

    private static String source(Setting setting, List<String> earlier) {
        String name = Values.text("from", setting);
        if (!earlier.contains(name)) {
            throw setting.problem("from must name an earlier [[reduce]] entry, and none is called " + Names.quoted(name)
                    + ". " + Names.alternatives(name, earlier));
        }
        return name;
    }
}
