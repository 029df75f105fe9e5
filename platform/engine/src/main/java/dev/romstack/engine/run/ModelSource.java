package dev.romstack.engine.run;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.SnapshotSource;
import dev.romstack.api.Transient;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.options.Values;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.text.Names;
import dev.romstack.engine.text.Numbers;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Where a study's full model comes from: a plugin, or memory. */
public sealed interface ModelSource permits PluginModel, HeldModel {
    /** What users call this model. */
    String name();

    /** The [model] table with its defaults filled in. */
    Map<String, Object> asTable();

    Model create(RunContext context);

    /** Runs code of the model, so that a bug in it is reported under the name of its plugin. */
    default <T> T call(Supplier<T> code) {
        return code.get();
    }

    /** The [model] for a command's MODEL argument: an id if one is installed under that name, else a path. */
    static Section section(String argument, Lease lease) {
        Setting setting = Setting.given(argument, "MODEL");
        Section section = Section.empty("MODEL " + argument);
        if (lease.find(Kind.MODEL, Installed.idOf(argument)).isPresent()) {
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
    static boolean meansPath(String argument) {
        return Installed.idOf(argument).matches(".*[./\\\\].*")
                || Files.exists(Values.path("MODEL", Setting.given(argument, "MODEL")));
    }

    static ModelSource resolve(Section section, RunContext context) {
        return resolve(section, Model.class, context);
    }

    /** The structure that is needed decides who reads a file. */
    static ModelSource resolve(Section section, Class<? extends Model> structure, RunContext context) {
        Optional<Object> use = section.get("use").map(Setting::value);
        if (use.isPresent() && use.get() instanceof HeldModel held) {
            Options.rejectUnknown(section.without("use"), List.of(), held.name() + ", being already in memory,");
            return held;
        }
        return PluginModel.resolve(section, structure, context);
    }

    private static String nonlinearity(Model model) {
        return model.as(PolynomialSystem.class)
                .flatMap(polynomial -> polynomial.degrees().stream().max(Integer::compare))
                .map(degree -> ", nonlinear of degree " + degree)
                .orElse(model.as(NonlinearSystem.class).isPresent() ? ", nonlinear" : "");
    }

    /** The sizes of a model in one line. */
    static String summary(Model model) {
        String states = Numbers.count(model.order(), "state");
        if (model instanceof SnapshotSource snapshots) {
            return Numbers.count(snapshots.count(), "snapshot") + " of " + Numbers.count(model.order(), "value");
        }
        return model.as(LinearSystem.class)
                .map(system -> String.join(
                                ", ",
                                states,
                                Numbers.count(system.inputs(), "input"),
                                Numbers.count(system.outputs(), "output"),
                                system.sampleTime().isPresent()
                                        ? "discrete time (Ts = "
                                                + system.sampleTime().getAsDouble() + ")"
                                        : "continuous time")
                        + nonlinearity(model)
                        + (system.e().isPresent() ? ", with a mass matrix" : ""))
                .or(() -> model.as(ImpulseResponses.class).map(responses -> responses(responses, states)))
                .or(() -> model.as(Transient.class).map(stepper -> states + unknowns(model) + ", " + steps(stepper)))
                .orElse(states);
    }

    private static String unknowns(Model model) {
        return model.as(SaddlePointSystem.class)
                .map(flow -> " (" + flow.constraint().numColumns() + " of velocity, "
                        + flow.constraint().numRows() + " of pressure)")
                .orElse("");
    }

    private static String steps(Transient model) {
        return Numbers.count(model.outputNames().size(), "output") + ", " + Numbers.count(model.steps(), "step")
                + " up to t = " + Numbers.brief(model.end());
    }

    private static String responses(ImpulseResponses model, String states) {
        String channels = Numbers.count(model.inputs(), "input") + ", " + Numbers.count(model.outputs(), "output");
        if (model instanceof ImpulseResponses.Measured measured) {
            double[] times = measured.times();
            return channels + ", " + times.length + " samples of the impulse response up to t = "
                    + Numbers.brief(times[times.length - 1]);
        }
        String source = model instanceof ImpulseResponses.Recorded recorded
                ? recorded.primal().get(0).count() + " primal and "
                        + recorded.adjoint().get(0).count() + " adjoint samples"
                : "its own time stepper";
        boolean mass =
                model instanceof ImpulseResponses.OfStates whole && whole.mass().isPresent();
        return String.join(", ", states, channels, source) + (mass ? ", with a mass matrix" : "");
    }
}
