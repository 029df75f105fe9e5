package dev.romstack.engine.run;

import dev.romstack.api.Validator;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A study's [validate] table, shared out among the installed validators.
 *
 * @param choosesOrders whether the study states a target, which then sets the size of each model that has none given
 */
record ValidationStep(boolean enabled, Target target, boolean choosesOrders, List<Configured> validators) {
    static ValidationStep resolve(Section section, Lease lease) {
        List<Installed> installed = lease.all(Kind.VALIDATOR);
        Set<String> known = new LinkedHashSet<>(List.of("enabled", Target.KEY));
        installed.forEach(
                validator -> known.addAll(Options.keys(validator.service().optionsType())));
        Options.rejectUnknown(section, known, "[validate]");
        boolean enabled = section.get("enabled")
                .map(setting -> Values.flag("enabled", setting))
                .orElse(true);
        return new ValidationStep(
                enabled,
                Options.bind(Target.class, section, "[validate]"),
                enabled && section.get(Target.KEY).isPresent(),
                installed.stream()
                        .sorted(Comparator.comparingInt(validator -> -((Validator<?>) validator.service()).priority()))
                        .map(validator -> validator.configure(section))
                        .toList());
    }

    /** Refuses, before any work, options that name none of the study's reductions. */
    void checkNames(List<String> reductions) {
        for (Configured validator : active()) {
            checkNames((Validator<?>) validator.plugin().service(), validator, reductions);
        }
    }

    private static <O extends Record> void checkNames(
            Validator<O> service, Configured validator, List<String> reductions) {
        validator.plugin().call(() -> {
            service.checkNames(reductions, validator.optionsFor(service));
            return true;
        });
    }

    /** The table as it would stand in a study, defaults included. */
    Map<String, Object> asTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("enabled", enabled);
        table.putAll(Options.values(target));
        validators.forEach(validator -> table.putAll(Options.values(validator.options())));
        return table;
    }

    /** The validators that run, by falling priority. */
    List<Configured> active() {
        return enabled ? validators : List.of();
    }
}
