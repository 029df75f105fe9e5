package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.engine.closure.Closures;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns a study's [[reduce]] entries into named steps. */
final class ReductionPlan {
    private static final List<String> ENTRY_KEYS = List.of("use", "name", "from");
    private static final int MAX_STEPS = 1000;

    /** A name becomes a folder, so it must be one on every platform. */
    private static final Pattern FOLDER_NAME = Pattern.compile("(?![. ])[^\\p{Cntrl}/\\\\<>:\"|?*]{1,80}(?<![. ])");

    private ReductionPlan() {}

    /** With {@code choosesOrders}, the target sets the size of each entry that gives none. */
    static List<ReductionStep> of(List<Section> entries, boolean choosesOrders, Lease lease) {
        List<Installed> reducers =
                entries.stream().map(entry -> reducer(entry, lease)).toList();
        List<ReductionStep> steps = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Installed reducer = reducers.get(i);
            Section entry = checked(entries.get(i), reducer, lease);
            boolean recurs = reducers.stream()
                            .filter(other -> other.id().equals(reducer.id()))
                            .count()
                    > 1;
            String name =
                    entry.get("name").map(ReductionPlan::name).orElse(reducer.id() + (recurs ? "-" + (i + 1) : ""));
            Optional<String> from = entry.get("from").map(setting -> source(setting, steps));
            bySize(entry)
                    .forEach((suffix, sized) ->
                            add(ReductionStep.of(name + suffix, reducer, sized, from, choosesOrders), entry, steps));
        }
        return steps;
    }

    /** A list of orders or tolerances stands for one entry each, named with that suffix. */
    private static Map<String, Section> bySize(Section entry) {
        for (String key : ReductionStep.SIZE_KEYS) {
            Optional<Setting> given = entry.get(key);
            List<Setting> sizes = given.map(Setting::elements).orElse(List.of());
            if (given.isPresent() && given.get().isList()) {
                if (sizes.isEmpty()) {
                    throw given.get().problem("the list of " + key + " is empty. Give at least one value.");
                }
                Map<String, Section> entries = new LinkedHashMap<>();
                sizes.forEach(size -> entries.put("-" + key + "-" + size.value(), entry.with(key, size)));
                return entries;
            }
        }
        return Map.of("", entry);
    }

    private static void add(ReductionStep step, Section entry, List<ReductionStep> steps) {
        if (steps.stream().anyMatch(earlier -> earlier.name().equalsIgnoreCase(step.name()))) {
            throw new InputException(entry.place() + ": an earlier entry is called " + Names.quoted(step.name())
                    + " too. Give each a name of its own.");
        }
        if (steps.size() == MAX_STEPS) {
            throw new InputException(
                    entry.place() + ": the study has more than " + MAX_STEPS + " reductions. Split it.");
        }
        steps.add(step);
    }

    private static Installed reducer(Section entry, Lease lease) {
        Optional<Installed> named = entry.get("use").map(use -> lease.require(Kind.REDUCER, use));
        return named.orElseThrow(() -> new InputException(entry.place()
                + ": the entry names no method. Add use = \"ID\". "
                + Names.alternatives(
                        "", lease.all(Kind.REDUCER).stream().map(Installed::id).toList())));
    }

    private static Section checked(Section given, Installed reducer, Lease lease) {
        Section entry = Closures.resolved(reducer, given, lease);
        List<String> known = new ArrayList<>(Options.keys(reducer.service().optionsType()));
        known.addAll(ENTRY_KEYS);
        Options.rejectUnknown(entry, known, reducer.id());
        return entry;
    }

    private static String name(Setting setting) {
        String name = Values.text("name", setting);
        if (!FOLDER_NAME.matcher(name).matches()) {
            throw setting.problem("the name " + Names.quoted(name) + " cannot be a folder's. Use up to 80 characters, "
                    + "none of / \\ < > : \" | ? *, and no dot or space at either end.");
        }
        return name;
    }

    private static String source(Setting setting, List<ReductionStep> steps) {
        String name = Values.text("from", setting);
        List<String> earlier = steps.stream().map(ReductionStep::name).toList();
        if (!earlier.contains(name)) {
            throw setting.problem("from must name an earlier [[reduce]] entry, and none is called " + Names.quoted(name)
                    + ". " + Names.alternatives(name, earlier));
        }
        return name;
    }
}
