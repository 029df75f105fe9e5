package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.io.Dataset;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.text.Names;
import dev.romstack.engine.text.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A study's [model], resolved to its factory.
 *
 * @param file the file or folder that the factory reads, if any
 */
public record ModelSource(Configured factory, Optional<Path> file) {
    /** The [model] for a command's MODEL argument: an id if one is installed under that name, else a path. */
    public static Section section(String argument, Lease lease) {
        Setting setting = Setting.given(argument, "MODEL");
        Section section = Section.empty("MODEL " + argument);
        if (lease.find(Kind.MODEL, argument).isPresent()) {
            return section.with("use", setting);
        }
        if (!meansPath(argument)) {
            List<String> ids = lease.all(Kind.MODEL).stream().map(Installed::id).toList();
            throw new InputException(Names.quoted(argument) + " is neither a model's id nor a file or folder. "
                    + Names.alternatives(argument, ids));
        }
        return section.with("file", setting);
    }

    /** Whether an argument that is no id is a path, rather than a misspelt id. */
    public static boolean meansPath(String argument) {
        return argument.matches(".*[./\\\\].*") || Files.exists(Values.path("MODEL", Setting.given(argument, "MODEL")));
    }

    public static ModelSource resolve(Section section, Lease lease, RunContext context) {
        Optional<Path> file = section.get("file").map(setting -> Values.path("file", setting));
        Installed factory = section.get("use")
                .map(use -> lease.require(Kind.MODEL, use))
                .or(() -> file.map(path -> factoryFor(path, lease, context)))
                .orElseThrow(() -> new InputException(
                        section.place() + ": [model] names no model. Add use = \"ID\" or file = \"FILE\"."));
        Options.rejectUnknown(
                section.without("use"), Options.keys(factory.service().optionsType()), factory.id());
        return new ModelSource(factory.configure(section), file);
    }

    public Model create(RunContext context) {
        context.provenance().used(factory.plugin());
        context.progress("Loading " + name(), 0);
        return factory.plugin().call(() -> create(service(factory.plugin()), context));
    }

    /** What users call this model: its file's name, or its id. */
    public String name() {
        return file.map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
                .orElse(factory.plugin().id());
    }

    /** The sizes of a model in one line. */
    public static String summary(Model model) {
        String states = Numbers.count(model.order(), "state");
        return model.as(LinearSystem.class)
                .map(system -> String.join(
                        ", ",
                        states,
                        Numbers.count(system.inputs(), "input"),
                        Numbers.count(system.outputs(), "output"),
                        (system.sampleTime().isPresent()
                                        ? "discrete time (Ts = "
                                                + system.sampleTime().getAsDouble() + ")"
                                        : "continuous time")
                                + (system.e().isPresent() ? ", with a mass matrix" : "")))
                .orElse(states);
    }

    private <O extends Record> Model create(ModelFactory<O> service, RunContext context) {
        return service.create(factory.optionsFor(service), context);
    }

    private static Installed factoryFor(Path file, Lease lease, RunContext context) {
        List<String> names;
        try (Dataset dataset = context.open(file)) {
            names = dataset.names();
        }
        return lease.all(Kind.MODEL).stream()
                .filter(factory -> factory.call(() -> service(factory).affinity(names)) > 0)
                .max(Comparator.comparingInt(factory -> service(factory).affinity(names)))
                .orElseThrow(() ->
                        new InputException(file + ": no installed model plugin reads a file with these variables: "
                                + String.join(", ", names) + ". 'romstack list' shows what is installed."));
    }

    private static ModelFactory<?> service(Installed factory) {
        return (ModelFactory<?>) factory.service();
    }
}
