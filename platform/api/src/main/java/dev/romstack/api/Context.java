package dev.romstack.api;

import dev.romstack.api.io.Dataset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What the run in progress offers a service. Valid only during the call that received it. */
@ProviderType
public interface Context {
    /** Tells the user something that bears on trust in the result: on the terminal, in the result and the report. */
    void warn(String message);

    /**
     * Says that one of this plugin's options makes no difference, given its other options or the model. The run warns
     * only if the user gave that option, and names the place. So call it whether or not the option has its default.
     *
     * @param options the record that this plugin was called with
     * @param key the option's key without its table, such as {@code max_iterations}
     * @param reason completes "KEY has no effect: ", without a full stop, such as "the flow is laminar"
     */
    void noEffect(Record options, String key, String reason);

    /**
     * Reports progress, and is where a run stops when cancelled. Call it regularly in anything that may take long.
     *
     * @param task a few words, such as "Solving for the Gramians"
     * @param fraction how much of that task's work is done, from 0 to 1; NaN if that is not known, as in an iteration that
     *     ends when it has converged
     * @throws java.util.concurrent.CancellationException if the run was cancelled
     */
    void progress(String task, double fraction);

    /**
     * Opens a file or folder with the format that recognises it, and records its checksum in the result.
     *
     * @throws InputException if it is missing, damaged or in no known format
     */
    Dataset open(Path path);

    /** Records a file or folder that the service reads on its own: a file's checksum, and that a change calls for a new run. */
    void dependOn(Path path);

    /**
     * Returns the solver of this type that the study chose under {@code [solvers]}, else the one of highest priority.
     *
     * @throws InputException if none is installed
     */
    <T> T solver(Class<T> type);

    /**
     * Turns a user's options into an input for this model, and times from 0. Records the tables that it reads.
     *
     * @param input together one channel per input of the model; empty for zero input
     * @param end by default that of the shortest table, or else 10
     * @param samples how many evenly spaced times, both ends included
     * @throws InputException if a source is faulty, or the channels do not match the model's
     */
    Experiment experiment(Model model, List<InputSource> input, Optional<Double> end, int samples);

    /**
     * Parses a user's formula, in the syntax of inputs. Where it jumps in the variable t, it has the value that follows.
     *
     * @param key the option that holds the text, for messages
     * @param variables one or more names, such as x, y and t
     * @throws InputException naming the key and the column, if the text is no formula in these variables
     */
    Formula formula(String key, String text, List<String> variables);

    /**
     * Simulates a linear or nonlinear model with the study's integrator and tolerances.
     *
     * @throws NumericalException naming the time, if the solution cannot be continued
     */
    void simulate(Model model, Experiment experiment, Experiment.Observer observer);

    /**
     * Makes again the full model of a stored reduced model that needs its code: one that is nonlinear but not
     * polynomial, or that says so in {@link Model#needsFullModel}.
     *
     * @throws InputException if the file does not record that model, or its plugin is not installed
     */
    Model fullModelOf(Path storedModel);

    /**
     * Makes a model again with some options changed. Paths among the changes are relative to the working folder.
     *
     * @param model the very object that this plugin was given, or got from {@link #fullModelOf} or from this method
     * @param settings each {@code key=value}, as after {@code --set}, with or without {@code model.}
     * @throws InputException if a key or value is bad, or no factory made the model
     */
    Model variantOf(Model model, List<String> settings);

    /**
     * The cache for what is computed from this model. Runs share it if the factory's jar, the shared bundles, the
     * options, the content of the input files, the solvers and the tolerances are the same.
     *
     * @param model as for {@link #variantOf}; any other gets a store that lasts only for this run
     */
    Store storeFor(Model model);

    /**
     * Trains a closure with the chosen plugin, and records that plugin in the result.
     *
     * @param name with an underscore, starts the names of the closure's variables, among which is the plugin's id
     * @throws InputException if the plugin is not installed, or an option is bad
     */
    Closure train(String name, ClosureChoice choice, List<ClosureTrainer.Sequence> sequences);

    /**
     * Rebuilds the closure that was trained under this name, from a dataset that holds its variables among others.
     *
     * @throws InputException if they are missing, or their plugin is not installed
     */
    Closure restoreClosure(String name, Dataset stored);
}
