package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.io.Dataset;
import dev.romstack.engine.closure.Closures;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A study's [model], resolved to its factory.
 *
 * @param file the first file or folder that the factory reads, if any
 * @param settings the table that gave the options
 */
public record PluginModel(Configured factory, Optional<Path> file, Section settings) implements ModelSource {
    /** A model with all that went into it. */
    record Made(Model model, Trace trace) {}

    public static PluginModel resolve(Section section, RunContext context) {
        return resolve(section, Model.class, context);
    }

    static PluginModel resolve(Section section, Class<? extends Model> structure, RunContext context) {
        Optional<Path> file = section.get("file")
                .flatMap(setting -> setting.elements().stream().findFirst())
                .map(setting -> Values.path("file", setting));
        Installed factory = section.get("use")
                .map(use -> context.lease().require(Kind.MODEL, use))
                .or(() -> context.lease().all(Kind.MODEL).stream()
                        .filter(reader -> file.isPresent()
                                && reader.call(() -> service(reader).readsFilesAs(structure)))
                        .findFirst())
                .or(() -> context.lease().all(Kind.MODEL).stream()
                        .filter(reader -> optionFor(reader, file).isPresent())
                        .findFirst())
                .or(() -> file.map(path -> factoryFor(path, context)))
                .orElseThrow(() -> new InputException(
                        section.place() + ": [model] names no model. Add use = \"ID\" or file = \"FILE\"."));
        Section settings = optionFor(factory, file)
                .filter(key -> section.get(key).isEmpty())
                .map(key ->
                        section.without("file").with(key, section.get("file").orElseThrow()))
                .orElse(section);
        Section resolved = Closures.resolved(factory, settings, context.lease());
        Options.rejectUnknown(
                resolved.without("use"), Options.keys(factory.service().optionsType()), factory.id());
        return new PluginModel(factory.configure(resolved), file, settings);
    }

    private static Optional<String> optionFor(Installed factory, Optional<Path> file) {
        return file.flatMap(path -> factory.call(() -> service(factory).optionFor(path)));
    }

    @Override
    public Model create(RunContext context) {
        context.progress("Loading " + name(), 0);
        return known(context.step("model", factory, List.of(), Made.class, () -> traced(context)), context);
    }

    @Override
    public <T> T call(Supplier<T> code) {
        return factory.plugin().call(code);
    }

    /** Calls the factory within another plugin's step. */
    Model make(RunContext context) {
        return known(call(() -> traced(context)), context);
    }

    private Model known(Made made, RunContext context) {
        context.provenance().recipes().add(made.model(), Recipe.of(this, made.trace()));
        return made.model();
    }

    private Made traced(RunContext context) {
        Trace trace = new Trace();
        return new Made(context.tracing(trace, () -> checked(context)), trace);
    }

    private Model checked(RunContext context) {
        context.uses(factory);
        Model model;
        try {
            model = create(service(factory.plugin()), context);
        } catch (InputException e) {
            file.filter(context::hasManifest).ifPresent(path -> StoredReader.requireInstalled(path, context));
            throw e;
        }
        if (file.filter(context::needsCode).isPresent()
                && model.as(NonlinearSystem.class).isEmpty()
                && !model.needsFullModel()) {
            StoredReader.requireInstalled(file.get(), context);
            boolean linear = model.as(LinearSystem.class).isPresent();
            throw new InputException(file.get()
                    + (linear
                            ? " holds a nonlinear reduced model, of which "
                            : " holds a reduced model that needs code, of which ")
                    + factory.plugin().id() + " reads only the " + (linear ? "linear part" : "arrays")
                    + ". Leave out model.use.");
        }
        return model;
    }

    /** {@link #asTable} with absolute paths. */
    Map<String, Object> recipe() {
        Map<Object, Object> absolute = new HashMap<>();
        Options.paths(factory.options())
                .forEach(path ->
                        absolute.put(path.toString(), path.toAbsolutePath().toString()));
        Map<String, Object> table = asTable();
        table.replaceAll((key, value) -> value instanceof List<?> list
                ? list.stream().map(item -> absolute.getOrDefault(item, item)).toList()
                : key.equals("use") ? value : absolute.getOrDefault(value, value));
        return table;
    }

    @Override
    public String name() {
        return file.map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
                .orElse(factory.plugin().id());
    }

    @Override
    public Map<String, Object> asTable() {
        return factory.asTable();
    }

    private <O extends Record> Model create(ModelFactory<O> service, RunContext context) {
        return service.create(factory.optionsFor(service), context);
    }

    private static Installed factoryFor(Path file, RunContext context) {
        List<String> names;
        try (Dataset dataset = context.open(file)) {
            names = dataset.names();
        } catch (InputException unreadable) {
            throw context.lease().all(Kind.MODEL).stream()
                    .flatMap(factory -> factory.call(() -> service(factory).adviceFor(file)).stream())
                    .findFirst()
                    .map(advice -> new InputException(file + ": " + advice, unreadable))
                    .orElse(unreadable);
        }
        Optional<Installed> best = context.lease().all(Kind.MODEL).stream()
                .filter(factory -> factory.call(() -> service(factory).affinity(names)) > 0)
                .max(Comparator.comparingInt(factory -> service(factory).affinity(names)));
        // Nearly any arrays can pass for snapshots.
        if (best.stream()
                .allMatch(factory -> factory.call(() -> service(factory).readsFilesAs(SnapshotSource.class)))) {
            StoredReader.requireInstalled(file, context);
        }
        return best.orElseThrow(
                () -> new InputException(file + ": no installed model plugin reads a file with these variables: "
                        + String.join(", ", names) + ". 'romstack list' shows what is installed."));
    }

    private static ModelFactory<?> service(Installed factory) {
        return (ModelFactory<?>) factory.service();
    }
}
