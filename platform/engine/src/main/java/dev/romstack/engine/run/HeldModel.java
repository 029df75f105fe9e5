package dev.romstack.engine.run;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model that is already in memory, with what went into it.
 *
 * @param bases its projection, if it is a reduced model that has one
 * @param recipe how to make it again, if a factory made it
 * @param fullModel the {@link FullModelRecord} that a file of it must carry
 */
public record HeldModel(
        String name,
        Model model,
        Optional<Reduction.Bases> bases,
        List<Provenance.UsedPlugin> plugins,
        List<ReadFile> inputs,
        Optional<Recipe> recipe,
        Map<String, Object> fullModel)
        implements ModelSource {

    /** A model that the host program made. */
    public static HeldModel of(String name, Model model) {
        return of(name, model, Optional.empty());
    }

    /** A model of the host program's, which a factory made if there is a recipe. */
    public static HeldModel of(String name, Model model, Optional<Recipe> recipe) {
        return new HeldModel(name, model, Optional.empty(), List.of(), List.of(), recipe, Map.of());
    }

    /** A model that a run made. */
    public static HeldModel of(String name, Model model, Optional<Reduction.Bases> bases, Provenance provenance) {
        return new HeldModel(
                name,
                model,
                bases,
                provenance.plugins(),
                provenance.readFiles(),
                provenance.recipes().of(model),
                Map.of());
    }

    public HeldModel withFullModel(Map<String, Object> entries) {
        return new HeldModel(name, model, bases, plugins, inputs, recipe, entries);
    }

    /** The [model] table that stands for this model. */
    public Section section() {
        return Section.empty(name).with("use", Setting.given(this, name));
    }

    /** Whether the model may still run a plugin's code, so that the plugin has to stay loaded as long as it is kept. */
    public boolean needsPlugins() {
        ClassLoader host = Model.class.getClassLoader();
        return !(model instanceof LinearSystem)
                || model.variables().stream()
                        .anyMatch(variable -> variable instanceof Variable.OfMatrix matrix
                                && matrix.value().getClass().getClassLoader() != host);
    }

    @Override
    public Map<String, Object> asTable() {
        return Map.of("in_memory", name);
    }

    @Override
    public Model create(RunContext context) {
        context.provenance().inherit(plugins, inputs);
        recipe.ifPresent(made -> context.provenance().recipes().add(model, made));
        return model;
    }
}
