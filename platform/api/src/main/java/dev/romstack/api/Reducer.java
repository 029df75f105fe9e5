package dev.romstack.api;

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
}
