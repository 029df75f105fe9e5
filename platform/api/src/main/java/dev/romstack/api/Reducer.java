package dev.romstack.api;

import java.util.Optional;

/**
 * A reduction method. It works on every model that offers its structure, and never modifies that model.
 *
 * <p>{@code --order} and {@code --tol} on the command line set the options {@code order} and {@code tol}.
 */
public interface Reducer<S extends Model, O extends Record> extends Plugin<O> {
    /** The structure that a model must offer. */
    Class<S> structure();

    /** Whether to suggest this method for a model. Override it if {@link #structure} alone does not tell. */
    default boolean suits(Model model) {
        return model.as(structure()).isPresent();
    }

    Reduction reduce(S model, O options, Context context);

    /**
     * Does the work that all orders share. It is called instead of {@link #reduce} when the study gives a target, but
     * neither {@code order} nor {@code tol}.
     *
     * @param weights present if the model has several channels whose sizes are known. A method that ranks states by
     *     their effect on the response should rank them for the weighted model, and return them in the model's units
     * @return empty to have {@link #reduce} called once for each {@code order} that is tried
     */
    default Optional<ReductionFamily> family(S model, O options, Optional<ChannelWeights> weights, Context context) {
        return Optional.empty();
    }
}
