package dev.romstack.engine.run;

import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.study.Study;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The one place that holds what a user gave against what a run used. A setting counts as unused unless the run's
 * {@link Usage} shows who read it, so a new kind of run cannot ignore a table in silence.
 */
public final class UnusedSettings {
    /** A --set for [[reduce]] stands in every entry, and is one setting all the same. */
    private record Given(String key, Setting setting) {}

    private final Study study;
    private final Usage usage;
    private final Lease lease;
    private final Set<String> engineKeys;
    private final Map<Given, String> unused = new LinkedHashMap<>();
    private final Set<Given> used = new HashSet<>();

    private UnusedSettings(Study study, Usage usage, Lease lease) {
        this.study = study;
        this.usage = usage;
        this.lease = lease;
        engineKeys = usage.keys();
    }

    /** One warning for each setting of the study that had no effect, with its place, its key and the reason. */
    public static List<String> warnings(Study study, Usage usage, Lease lease) {
        return new UnusedSettings(study, usage, lease).warnings();
    }

    /** The warning about one setting. */
    public static String warning(String dottedKey, Setting setting, String reason) {
        String place = setting.place();
        boolean namesKey = place.equals(dottedKey) || place.equals("--set " + dottedKey);
        return (namesKey ? place : place + ": " + dottedKey) + " has no effect: " + reason + ".";
    }

    private List<String> warnings() {
        judge("model", study.model(), this::model);
        study.reductions().forEach(entry -> judge("reduce", entry, key -> reduce(entry, key)));
        judge("reduce", study.withoutEntry(), key -> Optional.of("nothing is reduced in this run"));
        judge("validate", study.validate(), this::validate);
        judge("simulate", study.simulate(), this::simulate);
        study.feedback()
                .ifPresent(table -> judge(
                        "feedback", table, key -> byPlugins(Kind.CONTROLLER, key, "no loop is closed in this run")));
        judge("analysis", study.analysis(), key -> byPlugins(Kind.ANALYSIS, key, "nothing is analysed in this run"));
        judge("solvers", study.solvers(), this::solver);
        unused.keySet().removeAll(used);
        return unused.entrySet().stream()
                .map(entry -> warning(entry.getKey().key(), entry.getKey().setting(), entry.getValue()))
                .toList();
    }

    /** The function gives the reason why a key had no effect, or nothing if it had one. */
    private void judge(String table, Section section, Function<String, Optional<String>> reasonAgainst) {
        section.settings().forEach((key, setting) -> {
            Given given = new Given(table + "." + key, setting);
            boolean saysNothing =
                    setting.value() instanceof HeldModel || (setting.value() instanceof List<?> list && list.isEmpty());
            Optional<String> reason =
                    saysNothing || engineKeys.contains(given.key()) ? Optional.empty() : reasonAgainst.apply(key);
            reason.ifPresentOrElse(text -> unused.putIfAbsent(given, text), () -> used.add(given));
        });
    }

    private Optional<String> model(String key) {
        return byPlugins(Kind.MODEL, key, "the model is already in memory");
    }

    private Optional<String> reduce(Section entry, String key) {
        List<Configured> reducers = usage.services(Kind.REDUCER);
        if (reducers.isEmpty()) {
            return Optional.of("nothing is reduced in this run");
        }
        return unanimous(
                reducers.stream()
                        .filter(reducer -> reducer.place().equals(entry.place()))
                        .toList(),
                key);
    }

    private Optional<String> validate(String key) {
        if (usage.services(Kind.REDUCER).isEmpty()) {
            return Optional.of("this run has no reduced model to validate");
        }
        if (key.equals("enabled")) {
            return Optional.empty();
        }
        if (study.validate()
                .get("enabled")
                .filter(setting -> !Values.flag("enabled", setting))
                .isPresent()) {
            return Optional.of("validate.enabled is false");
        }
        List<Installed> owners = lease.all(Kind.VALIDATOR).stream()
                .filter(validator ->
                        Options.keys(validator.service().optionsType()).contains(key))
                .toList();
        // The engine reads the target itself, and so any key that it accepts although no validator has it.
        if (key.equals("max_error") || owners.isEmpty()) {
            return Optional.empty();
        }
        List<Configured> ran = usage.services(Kind.VALIDATOR).stream()
                .filter(validator -> owners.contains(validator.plugin()))
                .toList();
        return ran.isEmpty()
                ? Optional.of("it is for the validator "
                        + owners.stream().map(Installed::id).collect(Collectors.joining(" or "))
                        + ", which does not apply to these models")
                : unanimous(ran, key);
    }

    private Optional<String> simulate(String key) {
        return Optional.of(
                switch (key) {
                    case "rtol", "atol" -> withoutIntegrator();
                    case "x0_scale" -> "the initial state is zero";
                    default -> "it is for a run that only simulates its model";
                });
    }

    private Optional<String> solver(String key) {
        String[] parts = key.split("\\.", 2);
        String role = parts[0];
        List<Configured> ran = usage.services(Kind.SOLVER).stream()
                .filter(solver -> Solvers.factory(solver.plugin()).role().equals(role))
                .toList();
        if (ran.isEmpty() && !engineKeys.contains("solvers." + role)) {
            return Optional.of(
                    role.equals("integrator") ? withoutIntegrator() : "this run needed no " + role + " solver");
        }
        return parts.length == 2 ? unanimous(ran, parts[1]) : Optional.empty();
    }

    private String withoutIntegrator() {
        if (engineKeys.contains(Simulation.FIXED_STEP)) {
            return "the integrator takes a fixed step, which alone sets the accuracy of a linear model";
        }
        return engineKeys.contains(Simulation.RECURSION)
                ? "a discrete-time model is stepped by its own recursion, without an integrator"
                : "nothing was simulated with an integrator in this run";
    }

    private Optional<String> byPlugins(Kind kind, String key, String ifNoneRan) {
        List<Configured> ran = usage.services(kind);
        return ran.isEmpty() ? Optional.of(ifNoneRan) : unanimous(ran, key);
    }

    /** The first plugin's reason, if each of them has one. */
    private Optional<String> unanimous(List<Configured> services, String key) {
        List<Optional<String>> reasons = services.stream()
                .map(service -> usage.reasonAgainst(service.options(), key))
                .toList();
        return !reasons.isEmpty() && reasons.stream().allMatch(Optional::isPresent) ? reasons.get(0) : Optional.empty();
    }
}
