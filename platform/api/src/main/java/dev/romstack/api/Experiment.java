package dev.romstack.api;

/**
 * What to simulate a model with.
 *
 * @param times when to sample, strictly increasing; the initial state holds at the first
 */
@SuppressWarnings("ArrayRecordComponent") // Shared like matrices, never compared.
public record Experiment(Input input, double[] times) {
    /** Receives a simulation's samples in order, as they are computed. */
    @FunctionalInterface
    public interface Observer {
        /** Takes the state and the outputs at {@code times[sample]}. Both arrays are reused afterwards. */
        void accept(int sample, double[] state, double[] outputs);
    }
}
