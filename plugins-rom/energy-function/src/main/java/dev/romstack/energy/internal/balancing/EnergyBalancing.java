package dev.romstack.energy.internal.balancing;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.energy.internal.function.EnergyFunctions;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Truncation of the balanced realisation of the H-infinity past and future energies. */
@Component(service = Reducer.class, property = Plugin.ID + "=energy-function")
public final class EnergyBalancing implements Reducer<Model, BalancingOptions> {

    @Override
    public String summary() {
        return "Nonlinear H-infinity balancing of a polynomial system, on a flat or curved manifold";
    }

    @Override
    public Class<BalancingOptions> optionsType() {
        return BalancingOptions.class;
    }

    /** A {@link PolynomialSystem}, or a {@link LinearSystem} as one without terms. */
    @Override
    public Class<Model> structure() {
        return Model.class;
    }

    @Override
    public boolean suits(Model model) {
        return model.as(LinearSystem.class)
                        .filter(system -> system.sampleTime().isEmpty())
                        .isPresent()
                && model.as(NonlinearSystem.class).isPresent()
                        == model.as(PolynomialSystem.class).isPresent();
    }

    @Override
    public Reduction reduce(Model model, BalancingOptions options, Context context) {
        BalancedModels models =
                new BalancedModels(EnergyFunctions.polynomial(model), Optional.empty(), options, context);
        return models.at(models.askedOrder(context), context);
    }

    @Override
    public Optional<ReductionFamily> family(
            Model model, BalancingOptions options, Optional<ChannelWeights> weights, Context context) {
        return Optional.of(new BalancedModels(EnergyFunctions.polynomial(model), weights, options, context));
    }
}
