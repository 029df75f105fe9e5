package dev.romstack.testkit;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureChoice;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.Formula;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.Integrator;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Store;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.engine.closure.Closures;
import dev.romstack.engine.input.Experiments;
import dev.romstack.engine.input.Formulas;
import dev.romstack.engine.options.ClosureSettings;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.run.Recipe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** A context for unit tests: it holds the solvers and formats that it is given, and collects warnings. */
public final class TestContext implements Context {
    private final List<Object> collaborators;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, String> withoutEffect = new LinkedHashMap<>();
    private final IdentityHashMap<Model, Section> variants = new IdentityHashMap<>();
    private final IdentityHashMap<Model, Store> stores = new IdentityHashMap<>();
    private final Map<Record, Store> storesByOptions = new HashMap<>();
    private volatile boolean cancelled;

    /**
     * Takes, in any order: solvers, {@link Format}s, an {@link Experiment}, a full {@link Model}, {@link ClosureTrainer}s,
     * and a {@link ModelFactory} with a {@code Map} of its settings. A trainer's id is the name of its class in lower
     * case with hyphens, less a final "Trainer": {@code ridge} for {@code RidgeTrainer}. {@code Map.entry(id, trainer)} gives
     * it another.
     */
    public TestContext(Object... collaborators) {
        this.collaborators = List.of(collaborators);
    }

    /** The warnings so far. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The keys of the options that a plugin has said to have no effect, each with its reason. */
    public synchronized Map<String, String> withoutEffect() {
        return Map.copyOf(withoutEffect);
    }

    /** Makes every later call of {@link #progress} throw. */
    public void cancel() {
        cancelled = true;
    }

    @Override
    public synchronized void warn(String message) {
        warnings.add(message);
    }

    @Override
    public synchronized void noEffect(Record options, String key, String reason) {
        if (!Options.keys(options.getClass()).contains(key)) {
            throw new IllegalArgumentException(options.getClass().getSimpleName() + " has no option " + key);
        }
        withoutEffect.putIfAbsent(key, reason);
    }

    @Override
    public void progress(String task, double fraction) {
        if (cancelled) {
            throw new CancellationException(task);
        }
    }

    @Override
    public Dataset open(Path path) {
        try {
            for (Object collaborator : collaborators) {
                if (collaborator instanceof Format format && format.recognises(path)) {
                    Dataset dataset = format.open(path);
                    dataset.warnTo(this::warn);
                    return dataset;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new InputException(path + ": this test context has no format that recognises it.");
    }

    @Override
    public void dependOn(Path path) {}

    @Override
    public <T> T solver(Class<T> type) {
        return given(type);
    }

    /** Returns the experiment that this context was given, whatever the options say; else what they describe. */
    @Override
    public Experiment experiment(Model model, List<InputSource> input, Optional<Double> end, int samples) {
        return collaborators.stream().anyMatch(Experiment.class::isInstance)
                ? given(Experiment.class)
                : Experiments.of(model, input, end, samples, this::warn);
    }

    @Override
    public Formula formula(String key, String text, List<String> variables) {
        return Formulas.of(key, text, variables);
    }

    /** Simulates in continuous time with the {@link Integrator} that this context was given. */
    @Override
    public void simulate(Model model, Experiment experiment, Experiment.Observer observer) {
        InitialValueProblem problem = new InitialValueProblem(model, experiment.input(), 1e-8);
        double[] outputs = new double[problem.linearPart().outputs()];
        given(Integrator.class).integrate(problem, experiment.times(), (sample, state) -> {
            problem.output(experiment.times()[sample], state, outputs);
            observer.accept(sample, state, outputs);
        });
    }

    /** Returns the model that this context was given. */
    @Override
    public Model fullModelOf(Path storedModel) {
        return given(Model.class);
    }

    /** Calls the given factory with the given settings, those that made the model if it is a variant, and these. */
    @Override
    public synchronized Model variantOf(Model model, List<String> settings) {
        Section table = Recipe.changed(variants.getOrDefault(model, givenSettings()), settings);
        ModelFactory<?> factory = given(ModelFactory.class);
        Model variant = create(factory, table);
        variants.put(variant, table);
        return variant;
    }

    /** A temporary store that lasts as long as this context. Variants with equal options share one. */
    @Override
    public synchronized Store storeFor(Model model) {
        return stores.computeIfAbsent(model, unused -> new TemporaryStore());
    }

    @Override
    public Closure train(String name, ClosureChoice choice, List<ClosureTrainer.Sequence> sequences) {
        return Closures.train(name, GivenTrainers.among(collaborators).configure(choice), sequences, this);
    }

    @Override
    public Closure restoreClosure(String name, Dataset stored) {
        return Closures.restore(name, GivenTrainers.among(collaborators).trainerOf(name, stored), stored);
    }

    private <O extends Record> Model create(ModelFactory<O> factory, Section table) {
        Class<O> type = factory.optionsType();
        Options.rejectUnknown(ClosureSettings.gathered(type, table), Options.keys(type), "the model");
        O options = Options.bind(type, table, "the model");
        Model model = factory.create(options, this);
        stores.put(model, storesByOptions.computeIfAbsent(options, unused -> new TemporaryStore()));
        return model;
    }

    private Section givenSettings() {
        Map<String, Setting> settings = new LinkedHashMap<>();
        for (Object collaborator : collaborators) {
            if (collaborator instanceof Map<?, ?> table) {
                table.forEach(
                        (key, value) -> settings.put(key.toString(), Setting.given(value, "the test's settings")));
            }
        }
        return new Section("the test's settings", settings);
    }

    private <T> T given(Class<T> type) {
        return collaborators.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> new InputException("This test context has no " + type.getSimpleName() + "."));
    }
}
