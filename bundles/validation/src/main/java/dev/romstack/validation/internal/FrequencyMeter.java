package dev.romstack.validation.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validator;
import dev.romstack.linalg.Dense;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares reductions with whatever the full model knows of its response, and words the findings for a nonlinear one. */
final class FrequencyMeter implements Validator.Meter {
    private static final Validation NOTHING = new Validation(Map.of(), List.of());

    private final Model full;
    private final FrequencyOptions options;
    private Validator.@Nullable Meter comparison;
    private @Nullable RuntimeException refusal;

    FrequencyMeter(Model full, FrequencyOptions options) {
        this.full = full;
        this.options = options;
    }

    @Override
    public Validation validate(Map<String, Reduction> reductions, Context context) {
        Optional<ReferenceDistances> reference =
                options.reference().map(name -> ReferenceDistances.to(name, reductions));
        Validation errors;
        try {
            errors = comparison(context)
                    .map(meter -> meter.validate(reductions, context))
                    .orElse(NOTHING);
        } catch (InputException | NumericalException e) {
            // The reductions are still worth having.
            context.warn("The frequency response was not validated. " + e.getMessage());
            errors = NOTHING;
        }
        if (full.as(ExactResponse.class).isEmpty()
                && full.as(LinearSystem.class).isEmpty()) {
            Stream.of("plot_from", "plot_to")
                    .forEach(key -> context.noEffect(options, key, "a model without matrices has no Bode plots"));
        }
        Validation all = reference.isPresent() ? reference.get().addedTo(errors, context) : errors;
        return isNonlinear() ? LinearPart.labelled(all) : all;
    }

    @Override
    public Optional<Findings> measure(Reduction trial, Context context) {
        return comparisonIfPossible(context)
                .flatMap(meter -> meter.measure(trial, context))
                .map(findings -> isNonlinear() ? LinearPart.labelled(findings) : findings);
    }

    @Override
    public Optional<ChannelWeights> weights(Context context) {
        return comparisonIfPossible(context).flatMap(meter -> meter.weights(context));
    }

    private boolean isNonlinear() {
        return full.as(NonlinearSystem.class).isPresent();
    }

    private Optional<Validator.Meter> comparisonIfPossible(Context context) {
        try {
            return comparison(context);
        } catch (InputException | NumericalException e) {
            return Optional.empty(); // The validation says why.
        }
    }

    private Optional<Validator.Meter> comparison(Context context) {
        if (refusal != null) {
            throw refusal;
        }
        Optional<ExactResponse> exact = full.as(ExactResponse.class);
        Optional<LinearSystem> linear = full.as(LinearSystem.class);
        if (comparison == null && (exact.isPresent() || linear.isPresent())) {
            Dense.warnIfSlow(context);
            try {
                comparison = exact.isPresent()
                        ? new ExactComparison(exact.get(), linear, options, context)
                        : new SystemComparison(linear.orElseThrow(), options, context);
            } catch (InputException | NumericalException e) {
                refusal = e;
                throw e;
            }
        }
        return Optional.ofNullable(comparison);
    }
}
