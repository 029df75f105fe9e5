package dev.romstack.embed;

import dev.romstack.api.Experiment;
import dev.romstack.api.Input;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Transient;
import dev.romstack.engine.Engine;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Recipes;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.run.Stepping;
import dev.romstack.engine.study.Study;
import dev.romstack.launcher.Platform;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.slf4j.LoggerFactory;

/**
 * The platform, inside your program.
 *
 * <pre>{@code
 * try (Romstack romstack = Romstack.start()) {
 *     Result result = romstack.reduce(Romstack.linear(a, b, c), "my-method", Map.of("reduce.order", 8));
 *     double[][] y = romstack.simulate(result.model(), (t, u) -> u[0] = Math.sin(t), times);
 * }
 * }</pre>
 *
 * <p>Settings have the keys of {@code --set}; their values are numbers, booleans, strings or paths. Failures are an
 * {@link dev.romstack.api.InputException} or a {@link dev.romstack.api.NumericalException}, and warnings go to SLF4J.
 * Any number of threads may share an instance; interrupting one cancels its call.
 */
public final class Romstack implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Platform platform;
    private final Recipes recipes = new Recipes();

    private Romstack(Platform platform) {
        this.platform = platform;
    }

    /**
     * Starts Felix with the plugins on the class path, and those in the given folders. Jars in the folders may be added,
     * replaced and removed at any time: each call uses those that are there when it starts.
     */
    public static Romstack start(Path... pluginFolders) {
        Platform platform = Platform.ofClassPath();
        try {
            List.of(pluginFolders).forEach(platform::watch);
        } catch (RuntimeException e) {
            platform.close();
            throw e;
        }
        return new Romstack(platform);
    }

    /** The system x' = A x + B u, y = C x, from arrays of rows. */
    public static LinearSystem linear(double[][] a, double[][] b, double[][] c) {
        return LinearSystem.of(new DenseMatrix(a), new DenseMatrix(b), new DenseMatrix(c));
    }

    /** Makes the model that has this id, or reads it from this path. */
    public Model load(String idOrPath, Map<String, ?> settings) {
        try (Lease lease = platform.lease()) {
            Study study = with(Study.of(ModelSource.section(idOrPath, lease), List.of()), settings);
            RunContext context = context(study, lease);
            Model model = ModelSource.resolve(study.model(), context).create(context);
            context.warnOfUnusedSettings();
            context.provenance().recipes().of(model).ifPresent(recipe -> recipes.add(model, recipe));
            keepPluginsFor(model, lease);
            return model;
        }
    }

    /** Reduces and validates a model, which may be an object of your own. The method is {@code ID} or {@code ID@VERSION}. */
    public Result reduce(Model model, String method, Map<String, ?> settings) {
        return reduce(model, method, settings, Optional.empty());
    }

    /** As {@link #reduce(Model, String, Map)}, and writes the model, result and report into a folder. */
    public Result reduce(Model model, String method, Map<String, ?> settings, Path folder) {
        return reduce(model, method, settings, Optional.of(folder));
    }

    /** The outputs at each of the increasing times, one row per time. The model's initial state holds at the first. */
    public double[][] simulate(Model model, Input input, double[] times) {
        return simulate(model, input, times, Map.of());
    }

    /** As {@link #simulate(Model, Input, double[])}, with settings such as {@code solvers.integrator} or {@code simulate.rtol}. */
    public double[][] simulate(Model model, Input input, double[] times, Map<String, ?> settings) {
        try (Lease lease = platform.lease()) {
            Study study = with(Study.of(Section.empty("the model"), List.of()), settings);
            double[][] outputs = new double[times.length][];
            RunContext context = context(study, lease);
            context.simulate(model, new Experiment(input, times), (sample, state, y) -> outputs[sample] = y.clone());
            context.warnOfUnusedSettings();
            return outputs;
        }
    }

    /**
     * Runs a model that carries its own data and time grid, such as a flow, to its end. Row k holds the outputs after k
     * steps.
     */
    public double[][] simulate(Transient model) {
        try (Lease lease = platform.lease()) {
            Stepping stepping = new Stepping(model, Optional.empty());
            double[][] outputs = new double[stepping.steps() + 1][];
            stepping.run(
                    (step, state, y) -> outputs[step] = y.clone(),
                    context(Study.of(Section.empty("the model"), List.of()), lease));
            return outputs;
        }
    }

    /** Stops Felix. Linear systems stay usable; a model of a plugin's own class does not. */
    @Override
    public void close() {
        platform.close();
    }

    private Result reduce(Model model, String method, Map<String, ?> settings, Optional<Path> folder) {
        try (Lease lease = platform.lease()) {
            Section entry = Section.empty(method).with("use", Setting.given(method, "the method"));
            Study study = with(
                    Study.of(HeldModel.of("the model", model, recipes.of(model)).section(), List.of(entry)), settings);
            Outcome outcome = Engine.run(study, folder, lease, new Listener(), StepCache.NONE)
                    .outcome();
            Result result = new Result(outcome);
            keepPluginsFor(result.model(), lease);
            return result;
        }
    }

    private static Study with(Study study, Map<String, ?> settings) {
        Study changed = study;
        for (Map.Entry<String, ?> setting : settings.entrySet()) {
            if (setting.getValue() instanceof List<?> && setting.getKey().matches("reduce\\.(order|tol)")) {
                throw Setting.given(setting.getValue(), setting.getKey())
                        .problem("one call makes one model. Call once per value.");
            }
            changed = changed.withArgument(setting.getKey(), Setting.given(setting.getValue(), setting.getKey()));
        }
        changed.rejectSimulationOnly("an embedded call");
        return changed;
    }

    private static RunContext context(Study study, Lease lease) {
        return new RunContext(lease, study, new Listener(), StepCache.NONE);
    }

    /** A model of a plugin's class keeps the plugins loaded until the program drops it. */
    private static void keepPluginsFor(Model model, Lease lease) {
        if (HeldModel.of("", model).needsPlugins()) {
            CLEANER.register(model, lease.extend()::close);
        }
    }

    private static final class Listener implements RunListener {
        private final Thread caller = Thread.currentThread();

        @Override
        public void warning(String message) {
            LoggerFactory.getLogger(Romstack.class).warn(message);
        }

        @Override
        public boolean isCancelled() {
            return caller.isInterrupted();
        }
    }
}
