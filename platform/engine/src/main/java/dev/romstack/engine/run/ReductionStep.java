package dev.romstack.engine.run;

import dev.romstack.api.InputAffineSystem;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.engine.options.OptionSpec;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One reduction of a study, resolved to its reducer.
 *
 * @param from the earlier step whose model this one reduces; empty for the full model
 * @param unsized the study's entry, if the target is to set the size
 */
record ReductionStep(String name, Configured reducer, Optional<String> from, Optional<Section> unsized) {
    /** The options that set how large the reduced model is, not how it is made. */
    static final List<String> SIZE_KEYS = List.of("order", "tol");

    /**
     * What a step computed.
     *
     * @param own as the reducer returned it
     * @param whole related to the full model; the same unless it ends a chain
     */
    record Reduced(Reduction own, Reduction whole, double seconds) {}

    static ReductionStep of(
            String name, Installed reducer, Section entry, Optional<String> from, boolean choosesOrders) {
        if (!choosesOrders || SIZE_KEYS.stream().anyMatch(key -> entry.get(key).isPresent())) {
            return new ReductionStep(name, reducer.configure(entry), from, Optional.empty());
        }
        // A reducer that demands a size gets one that stands in until the search has begun.
        Section complete = sizeOption(reducer)
                .filter(OptionSpec::isRequired)
                .map(size -> sized(entry, size.key(), size.key().equals("order") ? "2" : "0.1"))
                .orElse(entry);
        return new ReductionStep(name, reducer.configure(complete), from, Optional.of(entry));
    }

    private static Optional<OptionSpec> sizeOption(Installed reducer) {
        return Options.specs(reducer.service().optionsType()).stream()
                .filter(spec -> SIZE_KEYS.contains(spec.key()))
                .min(Comparator.comparingInt(spec -> SIZE_KEYS.indexOf(spec.key())));
    }

    private static Section sized(Section entry, String key, Object value) {
        return entry.with(key, Setting.given(value, "the search for an order"));
    }

    /** A sentence on how to get a smaller error than this step's. */
    String advice(Reduction result, double maxError) {
        if (result.details().get(OrderSearch.ORDERS_TRIED) instanceof Integer count && count > 1) {
            return "None of the " + count
                    + " orders that were tried does better by much: try another method or a larger target.";
        }
        return unsized.isPresent() || sizeOption(reducer.plugin()).isEmpty()
                ? "Try other options or another method."
                : "Raise the order, or have it chosen: give --max-error "
                        + BigDecimal.valueOf(maxError).stripTrailingZeros().toPlainString()
                        + " without --order or --tol.";
    }

    /** The entry as it would stand in a study, defaults included. */
    Map<String, Object> asTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("name", name);
        from.ifPresent(source -> table.put("from", source));
        table.putAll(reducer.asTable());
        unsized.ifPresent(entry -> SIZE_KEYS.forEach(table::remove));
        return table;
    }

    /** All that tells this step's method from another's, apart from the size. */
    Map<String, Object> method() {
        Map<String, Object> method = asTable();
        method.keySet().removeAll(SIZE_KEYS);
        method.remove("name");
        method.put("version", reducer.plugin().origin().version());
        return method;
    }

    Reduced reduce(Model full, Optional<Reduction> parent, String fullName, Meters meters, RunContext context) {
        Model model = parent.map(Reduction::model).orElse(full);
        context.progress("Reducing with " + reducer.plugin().id(), 0);
        List<?> operands = List.of(full, parent, unsized.map(entry -> meters.step()));
        return context.step("reduce " + name, reducer, operands, Reduced.class, () -> {
            Stopwatch watch = new Stopwatch();
            UnaryOperator<Reduction> related =
                    own -> parent.map(first -> Chains.compose(first, own)).orElse(own);
            Reduction own = reduce(
                    (Reducer<?, ?>) reducer.plugin().service(), model, from.orElse(fullName), related, meters, context);
            return new Reduced(own, related.apply(own), watch.seconds());
        });
    }

    private <S extends Model, O extends Record> Reduction reduce(
            Reducer<S, O> service,
            Model model,
            String modelName,
            UnaryOperator<Reduction> related,
            Meters meters,
            RunContext context) {
        S structure = structureOf(model, service, modelName, context);
        O options = reducer.optionsFor(service);
        UnaryOperator<Reduction> completed = returned -> withNonlinearTerms(checked(returned, model), model, context);
        Optional<ReductionFamily> family =
                unsized.flatMap(entry -> service.family(structure, options, meters.weights(), context)
                        .or(() -> sizeOption(reducer.plugin())
                                .map(size -> new RepeatedReductions(size.key(), model.order(), value -> {
                                    Configured sized = reducer.plugin().configure(sized(entry, size.key(), value));
                                    Reduction trial = service.reduce(structure, sized.optionsFor(service), context);
                                    context.noteUsage(usage -> usage.copyReasons(sized.options(), options));
                                    return trial;
                                }))));
        if (family.isPresent()) {
            try (ReductionFamily members = family.get()) {
                Optional<Reduction> chosen = new OrderSearch(
                                members,
                                completed,
                                trial -> meters.measure(related.apply(trial)),
                                meters.step().target().maxError(),
                                context)
                        .run();
                if (chosen.isPresent()) {
                    return chosen.get();
                }
            }
            String problem =
                    "The target cannot choose the order, since no installed validator measures this model's error.";
            if (sizeOption(reducer.plugin()).filter(OptionSpec::isRequired).isPresent()) {
                throw new InputException(problem + " Give the size yourself, as with --order.");
            }
            context.warn(problem + " " + reducer.plugin().id() + " took its default size.");
        }
        return completed.apply(service.reduce(structure, options, context));
    }

    private <S extends Model> S structureOf(Model model, Reducer<S, ?> service, String modelName, RunContext context) {
        if (model.as(service.structure()).isEmpty()) {
            Abilities.requireMatrices(
                    model, modelName, "reduced by " + reducer.plugin().id(), context);
        }
        S structure = model.as(service.structure())
                .orElseThrow(() -> new InputException(reducer.plugin().id() + " needs a "
                        + service.structure().getSimpleName() + ", which " + modelName
                        + " does not offer. 'romstack list' shows the other reducers."));
        context.sameModel(structure, model);
        return structure;
    }

    /** A reducer for linear systems needs to know nothing of polynomial terms: its bases project them. */
    private Reduction withNonlinearTerms(Reduction reduction, Model source, RunContext context) {
        if (source.as(InputAffineSystem.class).isPresent()
                && reduction.model().as(InputAffineSystem.class).isEmpty()) {
            context.warn(
                    reducer.plugin().id() + " left out how the model's input gain and outputs bend with its state.");
        }
        if (source.as(NonlinearSystem.class).isEmpty()
                || reduction.model().as(NonlinearSystem.class).isPresent()) {
            return reduction;
        }
        Optional<PolynomialSystem> polynomial = source.as(PolynomialSystem.class);
        if (polynomial.isPresent()
                && reduction.bases().isPresent()
                && reduction.model() instanceof LinearSystem linear) {
            Reduction.Bases bases = reduction.bases().get();
            return reduction.withModel(polynomial.get().project(linear, bases.v(), bases.w(), context));
        }
        context.warn(reducer.plugin().id() + " reduced only the linear part: the nonlinear term is left out.");
        return reduction;
    }

    /** Catches a reducer's slips here, where they can still be reported under its name. */
    private static Reduction checked(Reduction reduction, Model source) {
        if (!Arrays.stream(reduction.singularValues()).allMatch(Double::isFinite)
                || !Double.isFinite(reduction.errorBound().orElse(0))) {
            throw new IllegalStateException("its singular values or its error bound are not finite");
        }
        Details.requirePlain(reduction.details());
        int order = reduction.model().order();
        if (reduction.bases().stream()
                .flatMap(bases -> Stream.of(bases.v(), bases.w()))
                .anyMatch(basis -> basis.numRows() != source.order() || basis.numColumns() != order)) {
            throw new IllegalStateException("its bases are not " + source.order() + " x " + order);
        }
        return reduction;
    }
}
