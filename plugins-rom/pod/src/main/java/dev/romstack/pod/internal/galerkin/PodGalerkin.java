package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Simulates a model, and projects it onto the POD modes of its states. */
@Component(service = Reducer.class, property = Plugin.ID + "=pod")
public final class PodGalerkin implements Reducer<Model, GalerkinOptions> {
    /** How often a default input that the model cannot follow is made ten times gentler. */
    private static final int RETRIES = 4;

    @Override
    public String summary() {
        return "Projection onto the POD modes of training simulations, with DEIM for nonlinear terms";
    }

    @Override
    public Class<GalerkinOptions> optionsType() {
        return GalerkinOptions.class;
    }

    /** The whole model, since its nonlinear term and its energy are structures beside the linear part. */
    @Override
    public Class<Model> structure() {
        return Model.class;
    }

    @Override
    public boolean suits(Model model) {
        return model.as(LinearSystem.class).isPresent();
    }

    @Override
    public Reduction reduce(Model model, GalerkinOptions options, Context context) {
        GalerkinModels models = train(model, options, false, channel -> 1, context);
        int order = models.largestOrder();
        options.order()
                .filter(wanted -> wanted > order)
                .ifPresent(wanted -> context.warn("The order is " + order + ", not " + wanted + ": "
                        + (order == model.order()
                                ? "the model has no more states."
                                : "the training snapshots span no more directions.")));
        return models.at(order, context);
    }

    /** The weights set the default input's amplitudes, so that each input moves the outputs about as much. */
    @Override
    public Optional<ReductionFamily> family(
            Model model, GalerkinOptions options, Optional<ChannelWeights> weights, Context context) {
        return Optional.of(train(
                model,
                options,
                true,
                channel -> weights.map(known -> known.input(channel)).orElse(1.0),
                context));
    }

    private static GalerkinModels train(
            Model model, GalerkinOptions options, boolean everyOrder, IntToDoubleFunction shares, Context context) {
        context.progress("Preparing the training", 0);
        LinearSystem linear = model.as(LinearSystem.class)
                .filter(system -> system.order() > 0)
                .orElseThrow(() -> new InputException("The reducer pod needs a linear or nonlinear system with states "
                        + "to simulate. For the modes of stored snapshots, use 'romstack pod'."));
        Dense.warnIfSlow(context);
        StateNorm norm = StateNorm.of(model, linear, options.innerProduct(), context);
        Function<TrainingPlan, GalerkinModels> simulate = plan -> new GalerkinModels(
                model, norm, plan, Snapshots.of(model, plan, norm, options, everyOrder, context), options);
        return options.input().isEmpty()
                ? trainByDefault(
                        model,
                        norm,
                        IntStream.range(0, linear.inputs()).mapToDouble(shares).toArray(),
                        simulate,
                        options,
                        context)
                : simulate.apply(
                        TrainingPlan.of(model, norm, options.input(), options.end(), options.samples(), context));
    }

    /** If a nonlinear model blows up the amplitude is to blame, and if a linear one does, the horizon. */
    private static GalerkinModels trainByDefault(
            Model model,
            StateNorm norm,
            double[] shares,
            Function<TrainingPlan, GalerkinModels> simulate,
            GalerkinOptions options,
            Context context) {
        boolean nonlinear = model.as(NonlinearSystem.class).isPresent();
        double amplitude = 1;
        double end = options.end().orElseGet(() -> Horizon.of(model, norm, context));
        for (int retry = 0; ; retry++) {
            try {
                GalerkinModels trained = simulate.apply(TrainingPlan.of(
                        model,
                        norm,
                        Signals.training(shares, amplitude, end),
                        Optional.of(end),
                        options.samples(),
                        context));
                context.warn("pod was given no training input, so it used a square wave plus a chirp of amplitude "
                        + (Arrays.stream(shares).allMatch(share -> share == 1) ? "" : "up to ")
                        + Signals.text(amplitude) + " until t = " + Signals.text(end)
                        + ". The model is best for inputs "
                        + (nonlinear ? "of that size and speed" : "of that speed")
                        + "; give typical ones as reduce.input, with reduce.end.");
                return trained;
            } catch (NumericalException e) {
                if (retry == RETRIES || (!nonlinear && options.end().isPresent())) {
                    throw new NumericalException(
                            e.getMessage() + " Give a reduce.input and reduce.end that suit the model.", e);
                }
                amplitude /= nonlinear ? 10 : 1;
                end /= nonlinear ? 1 : 10;
            }
        }
    }
}
