package dev.romstack.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Measures reduced models against the full one. Every validator that applies runs; its options are in
 * [validate], where the keys {@code max_error} and {@code band} hold the study's target for any that declares them.
 */
public interface Validator<O extends Record> extends Plugin<O> {
    /** Whether this validator can compare the two. */
    boolean accepts(Model full, Model reduced);

    /** Findings and charts of a higher priority come first, and so give the headline error. */
    default int priority() {
        return 0;
    }

    /**
     * Throws an {@link InputException} if the options name a reduction that the study lacks. It is called before any
     * work.
     */
    default void checkNames(List<String> reductions, O options) {}

    /**
     * Measures all accepted reductions at once, so that work on the full model is shared.
     *
     * @param reductions by name, in the study's order
     */
    Validation validate(Model full, Map<String, Reduction> reductions, O options, Context context);

    /**
     * Returns a meter for one full model, which the engine keeps for the whole run. Override it to share the work on the
     * full model among the orders that a search tries. That work should wait until it is first needed.
     */
    default Meter meter(Model full, O options) {
        return (reductions, context) -> validate(full, reductions, options, context);
    }

    /** Measures any number of reductions against one full model. One thread uses it at a time. */
    interface Meter {
        /** As {@link Validator#validate}. */
        Validation validate(Map<String, Reduction> reductions, Context context);

        /**
         * Measures a model that a search tries. Only the accuracies and the checks that fail are read, so timings and
         * charts can be left out, and an error that is far above the target may be rough.
         */
        default Optional<Validation.Findings> measure(Reduction trial, Context context) {
            return Optional.ofNullable(
                    validate(Map.of("trial", trial), context).findings().get("trial"));
        }

        /**
         * The weights that bring the full model's channels to a common size, if it has several and they are known. It is
         * called before any reduced model exists, and so also for a full model that the validator would not accept.
         */
        default Optional<ChannelWeights> weights(Context context) {
            return Optional.empty();
        }
    }
}
