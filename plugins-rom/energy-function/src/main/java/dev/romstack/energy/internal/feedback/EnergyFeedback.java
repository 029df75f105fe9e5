package dev.romstack.energy.internal.feedback;

import dev.romstack.api.Context;
import dev.romstack.api.Controller;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunctions;
import java.nio.file.Path;
import java.util.Map;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/** Feedback u = −η Bᵀ E⁻ᵀ ∇energy from the polynomial future energy, compared with its linear part. */
@Component(service = Controller.class, property = Plugin.ID + "=energy-feedback")
public final class EnergyFeedback implements Controller<FeedbackOptions> {
    private static final String ADVICE = "The law comes from a Taylor series, which holds only near the origin: "
            + "start nearer to it (simulate.x0_scale), or try another degree.";

    @Override
    public String summary() {
        return "Polynomial optimal feedback from the gradient of the future energy";
    }

    @Override
    public Class<FeedbackOptions> optionsType() {
        return FeedbackOptions.class;
    }

    @Override
    public Design design(Model model, FeedbackOptions options, Context context) {
        PolynomialSystem system = EnergyFunctions.polynomial(model);
        EnergyFunction energy = options.file()
                .map(file -> restore(file, system, options, context))
                .orElseGet(() -> EnergyFunctions.compute(
                        system,
                        EnergyFunction.Kind.FUTURE,
                        options.eta().orElse(FeedbackOptions.DEFAULT_ETA),
                        options.degree().orElseThrow(),
                        context));
        if (system.linearPart().d().norm(Matrix.Norm.Maxvalue) > 0) {
            context.warn(
                    "The outputs and the measured cost do include D u, so the laws are not optimal for that cost.");
        }
        int asked = options.degree().orElse(energy.degree());
        int degree = asked;
        while (degree > 2 && energy.vanishes(degree)) {
            degree--;
        }
        Law linear = new EnergyLaw(energy, 2, context);
        Law law = degree == 2 ? linear : new EnergyLaw(energy, degree, context);
        if (degree < asked) {
            context.warn("This model's energy has no terms of degree " + (degree + 1)
                    + (asked > degree + 1 ? " to " + asked : "") + ", so the feedback is the " + law.name() + ".");
        }
        return new Design(law, Map.of("linear", linear), ADVICE);
    }

    private static EnergyFunction restore(
            Path file, PolynomialSystem system, FeedbackOptions options, Context context) {
        EnergyFunction energy;
        try (Dataset saved = context.open(file)) {
            energy = EnergyFunctions.restore(saved, system, context);
        }
        if (energy.kind() != EnergyFunction.Kind.FUTURE) {
            throw new InputException(
                    file + " holds a past energy, but feedback needs the future one. Compute it without --past.");
        }
        if (!(energy.eta() > 0)) {
            throw new InputException(file + " holds an energy for eta = " + energy.eta()
                    + ", but feedback needs a positive eta. Compute it again with one.");
        }
        if (options.eta().filter(eta -> eta != energy.eta()).isPresent()) {
            throw new InputException(file + " holds an energy for eta = " + energy.eta() + ", but feedback.eta is "
                    + options.eta().get() + ". Leave out one of feedback.eta and feedback.file.");
        }
        if (options.degree().filter(degree -> degree > energy.degree()).isPresent()) {
            throw new InputException(
                    file + " holds an energy of degree " + energy.degree() + ", but feedback.degree is "
                            + options.degree().get() + ". Lower it, or leave out feedback.file to compute the energy.");
        }
        return energy;
    }
}
