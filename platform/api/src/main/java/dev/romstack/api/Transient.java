package dev.romstack.api;

import java.util.List;

/** A model that carries its own data and time grid, and steps itself. */
public interface Transient extends Model {
    /** What each output is, such as "drag on cylinder". */
    List<String> outputNames();

    /** The last time. The first is 0. */
    double end();

    /** The number of equal steps up to the end. */
    int steps();

    /**
     * Takes so many of those steps. The observer's sample is the number of the step, from 0 for the initial state.
     *
     * @throws InputException if the model does not hold that far
     */
    void run(int steps, Experiment.Observer observer, Context context);
}
