package dev.romstack.testkit;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.Formula;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.Integrator;
import dev.romstack.api.Model;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.engine.input.Experiments;
import dev.romstack.engine.input.Formulas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** A context for unit tests: it holds the solvers and formats that it is given, and collects warnings. */
public final class TestContext implements Context {
    private final List<Object> collaborators;
    private final List<String> warnings = new ArrayList<>();
    private volatile boolean cancelled;

    /** Takes solvers, {@link Format}s an {@link Experiment} and a full {@link Model}, in any order. */
    public TestContext(Object... collaborators) {
        this.collaborators = List.of(collaborators);
    }

    /** The warnings so far. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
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
                    return format.open(path);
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
        InitialValueProblem problem = new InitialValueProblem(model, experiment.input(), 1e-8, 1e-10);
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

    private <T> T given(Class<T> type) {
        return collaborators.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> new InputException("This test context has no " + type.getSimpleName() + "."));
    }
}
