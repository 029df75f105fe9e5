package dev.romstack.engine.run;

import com.google.gson.JsonObject;
import dev.romstack.api.Closure;
import dev.romstack.api.ClosureChoice;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.Formula;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.Model;
import dev.romstack.api.SolverFactory;
import dev.romstack.api.Store;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.engine.Release;
import dev.romstack.engine.closure.Closures;
import dev.romstack.engine.files.FileState;
import dev.romstack.engine.input.Experiments;
import dev.romstack.engine.input.Formulas;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.Origin;
import dev.romstack.engine.study.Study;
import dev.romstack.engine.text.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Serves one run's plugins from its lease, and records what they use. */
public final class RunContext implements Context {
    private final Study study;
    private final Usage usage = new Usage();
    private final Lease lease;
    private final Formats formats;
    private final Solvers solvers;
    private final SimulateOptions simulateOptions;
    private final RunListener listener;
    private final StepCache cache;
    private final Provenance provenance = new Provenance();
    private final Map<FileState, List<ReadFile>> checksums = new ConcurrentHashMap<>();
    private final Map<Path, JsonObject> manifests = new ConcurrentHashMap<>();
    private final Set<Path> rebuilding = ConcurrentHashMap.newKeySet();
    private final Stores stores = new Stores(this);
    private final List<Trace> innerTraces = new CopyOnWriteArrayList<>();
    private final DoubleAdder integrating = new DoubleAdder();
    private volatile Trace trace = new Trace();
    private volatile String caller = "";
    private volatile String speaker = "";
    private volatile Optional<Consumer<String>> diversion = Optional.empty();
    private volatile long heldUntil = System.nanoTime();

    public RunContext(Lease lease, Study study, RunListener listener, StepCache cache) {
        this.study = study;
        this.lease = lease;
        this.formats = new Formats(lease);
        this.solvers = new Solvers(lease, study.solvers());
        this.simulateOptions = SimulateOptions.of(study.simulate());
        this.listener = listener;
        this.cache = cache;
        cache.dropOutdated(this);
        lease.problems().forEach(this::warn);
    }

    public Provenance provenance() {
        return provenance;
    }

    public SimulateOptions simulateOptions() {
        return simulateOptions;
    }

    public RunListener listener() {
        return listener;
    }

    public Usage usage() {
        return usage;
    }

    /** Notes that the engine's own code used a key, such as simulate.end. */
    public void usedKey(String dottedKey) {
        noteUsage(each -> each.used(dottedKey));
    }

    /** Every kind of run calls this once its work is done, and before it hands out its warnings. */
    public void warnOfUnusedSettings() {
        UnusedSettings.warnings(study, usage, lease).forEach(this::warn);
    }

    /** The time that this run has spent inside integrators. */
    public double integratorSeconds() {
        return integrating.sum();
    }

    void integrated(double seconds) {
        integrating.add(seconds);
    }

    public Formats formats() {
        return formats;
    }

    /**
     * Lets a plugin do one step of the run, unless the cache has it.
     *
     * @param label names the step in the result if it is reused
     * @param operands all that the step works on, beside its options and what it asks this context for
     */
    public <T> T step(String label, Configured service, List<?> operands, Class<T> type, Supplier<T> work) {
        usage.ran(service);
        List<?> key = List.of(service, operands);
        return cache.exclusively(
                key, () -> recallOrDo(label, service, key, type, () -> SingularMass.explained(operands, work)));
    }

    private <T> T recallOrDo(String label, Configured service, List<?> key, Class<T> type, Supplier<T> work) {
        Optional<T> known = cache.recall(key, type, this);
        if (known.isPresent()) {
            provenance.reused(label);
            return known.get();
        }
        Trace own = new Trace();
        trace = own;
        caller = service.plugin().origin().checksum();
        try {
            uses(service);
            T value = service.plugin().call(work);
            cache.remember(key, value, own);
            return value;
        } finally {
            trace = new Trace();
            caller = "";
        }
    }

    /** Does a part of a step, and notes what it uses and warns of in a trace of its own as well. */
    <T> T tracing(Trace part, Supplier<T> work) {
        innerTraces.add(part);
        try {
            return work.get();
        } finally {
            innerTraces.remove(part);
        }
    }

    /** Lets a structure that a model offers stand for that model in {@link #variantOf} and {@link #storeFor}. */
    public void sameModel(Model structure, Model model) {
        provenance.recipes().of(model).ifPresent(recipe -> provenance.recipes().add(structure, recipe));
    }

    /** Does work whose warnings start with this name, to tell them from those of its like. */
    <T> T speakingAs(String name, Supplier<T> work) {
        speaker = name + ": ";
        try {
            return work.get();
        } finally {
            speaker = "";
        }
    }

    /** Does work whose warnings go to this consumer alone. */
    <T> T divertingWarnings(Consumer<String> consumer, Supplier<T> work) {
        Optional<Consumer<String>> outer = diversion;
        diversion = Optional.of(consumer);
        try {
            return work.get();
        } finally {
            diversion = outer;
        }
    }

    @Override
    public void warn(String text) {
        diversion.orElse(this::announce).accept(text);
    }

    private void announce(String text) {
        note(each -> each.warnings.addIfAbsent(text));
        String message = speaker + text;
        if (provenance.warned(message)) {
            listener.warning(message);
        }
    }

    @Override
    public void noEffect(Record options, String key, String reason) {
        noteUsage(each -> each.noEffect(options, key, reason));
    }

    @Override
    public void progress(String task, double fraction) {
        if (System.nanoTime() - heldUntil >= 0) {
            ownProgress(task, fraction);
        }
    }

    /** For so long from now, ignores plugins' reports of progress, so that a step is not cancelled halfway. */
    public void holdProgress(long nanos) {
        heldUntil = System.nanoTime() + nanos;
    }

    /** Reports progress, and stops a cancelled run, even while that of plugins is held. */
    public void ownProgress(String task, double fraction) {
        if (listener.isCancelled()) {
            throw new CancellationException("The run was cancelled.");
        }
        listener.progress(task, fraction);
    }

    @Override
    public Dataset open(Path path) {
        FileState state = FileState.of(path);
        listener.reading(state);
        Installed installed = formats.forReading(path);
        Format format = Formats.service(installed);
        used(installed);
        Dataset dataset = Formats.open(installed, path);
        try {
            dataset.warnTo(this::warn);
            read(
                    state,
                    checksums.computeIfAbsent(
                            state, unused -> ReadFile.allIn(path, file -> Formats.isMember(format, file), listener)));
            Manifest.requireReadable(dataset, path);
            Manifest.read(dataset, path).ifPresent(manifest -> manifests.put(path, manifest));
            return dataset;
        } catch (RuntimeException e) {
            dataset.close();
            throw e;
        }
    }

    @Override
    public <T> T solver(Class<T> type) {
        Configured solver = solverFor(type);
        usedSolver(type, solver);
        return type.cast(solver.plugin().call(() -> create(Solvers.factory(solver.plugin()), solver)));
    }

    @Override
    public Experiment experiment(Model model, List<InputSource> input, Optional<Double> end, int samples) {
        input.forEach(source -> Experiments.tableIn(source).ifPresent(this::dependOn));
        return Experiments.of(model, input, end, samples, this::warn);
    }

    @Override
    public Formula formula(String key, String text, List<String> variables) {
        return Formulas.of(key, text, variables);
    }

    @Override
    public void simulate(Model model, Experiment experiment, Experiment.Observer observer) {
        trace.simulatedWith = simulateOptions;
        SingularMass.explained(List.of(model), () -> {
            Simulation.run(model, experiment, this, observer);
            return model;
        });
    }

    @Override
    public Model fullModelOf(Path storedModel) {
        if (!rebuilding.add(storedModel)) {
            throw new InputException(storedModel + " names itself as its full model: it has replaced the file from "
                    + "which it was reduced. Restore that file, or reduce the model again.");
        }
        try {
            return FullModelRecord.read(storedModel, this).make(this);
        } finally {
            rebuilding.remove(storedModel);
        }
    }

    @Override
    public Model variantOf(Model model, List<String> settings) {
        Recipe recipe = provenance
                .recipes()
                .of(model)
                .orElseThrow(
                        () -> new InputException("The model cannot be made again with " + String.join(", ", settings)
                                + ": it is a reduced model or an object in memory, which no model plugin made. Start from a "
                                + "model that is named by its plugin's id or by a file."));
        return PluginModel.resolve(Recipe.changed(recipe.settings(), settings), this)
                .make(this);
    }

    @Override
    public Store storeFor(Model model) {
        trace.storedIn = surroundings();
        return stores.of(model, caller);
    }

    @Override
    public Closure train(String name, ClosureChoice choice, List<ClosureTrainer.Sequence> sequences) {
        Configured trainer = closures().configure(choice);
        uses(trainer);
        trace.trainers.put(choice.use(), trainer.plugin());
        noteUsage(each -> each.trained(choice, trainer));
        return Closures.train(name, trainer, sequences, this);
    }

    @Override
    public Closure restoreClosure(String name, Dataset stored) {
        Installed trainer = closures().trainerOf(name, stored);
        used(trainer);
        return Closures.restore(name, trainer, stored);
    }

    /** All that a model's results may depend on beside its recipe. */
    String surroundings() {
        return Json.write(List.of(
                Release.VERSION,
                lease.libraries().stream().map(Origin::checksum).sorted().toList(),
                solvers.fingerprints(),
                simulateOptions.tolerances()));
    }

    /** Whether a file that was opened holds a model which its arrays do not describe whole. */
    boolean needsCode(Path path) {
        return Optional.ofNullable(manifests.get(path))
                .filter(FullModelRecord::needsCode)
                .isPresent();
    }

    /** Whether a file that was opened is one that romstack wrote. */
    boolean hasManifest(Path path) {
        return manifests.containsKey(path);
    }

    Lease lease() {
        return lease;
    }

    Configured solverFor(Class<?> type) {
        return solvers.forType(type);
    }

    void uses(Configured service) {
        used(service.plugin());
        // A plugin may read the files in its options on its own.
        Options.paths(service.options()).forEach(this::dependOn);
    }

    void used(Installed plugin) {
        note(each -> each.plugins.addIfAbsent(plugin));
        provenance.used(plugin);
    }

    void usedSolver(Class<?> type, Configured solver) {
        used(solver.plugin());
        note(each -> each.solvers.put(type, solver));
        String role = Solvers.factory(solver.plugin()).role();
        provenance.usedSolver(role, solver);
        usage.ran(solver);
        usedKey("solvers." + role);
    }

    @Override
    public void dependOn(Path path) {
        FileState state = FileState.of(path);
        read(
                state,
                Files.isRegularFile(path)
                        ? checksums.computeIfAbsent(state, unused -> ReadFile.allIn(path, file -> true, listener))
                        : List.of());
    }

    void read(FileState state, List<ReadFile> files) {
        listener.reading(state);
        note(each -> each.files.put(state, files));
        provenance.dependsOn(state);
        files.forEach(provenance::read);
    }

    void noteUsage(Consumer<Usage> entry) {
        entry.accept(usage);
        note(each -> entry.accept(each.usage));
    }

    private void note(Consumer<Trace> entry) {
        entry.accept(trace);
        innerTraces.forEach(entry);
    }

    private Closures closures() {
        return new Closures(lease.everyVersion(Kind.CLOSURE));
    }

    private <O extends Record> Object create(SolverFactory<?, O> factory, Configured solver) {
        return factory.create(solver.optionsFor(factory), this);
    }
}
