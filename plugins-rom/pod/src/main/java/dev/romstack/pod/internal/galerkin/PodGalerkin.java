package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.InputAffineSystem;
import dev.romstack.api.InputException;
import dev.romstack.api.InputSource;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.PodBasis;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Simulates a model, and projects it onto the POD modes of its states. */
@Component(service = Reducer.class, property = Plugin.ID + "=pod")
public final class PodGalerkin implements Reducer<Model, GalerkinOptions> {
    /** How often a default input that the model cannot follow is made ten times gentler. */
    private static final int RETRIES = 4;

    private record Trained(TrainingPlan plan, Snapshots snapshots) {}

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
        context.progress("Preparing the training", 0);
        LinearSystem linear = model.as(LinearSystem.class)
                .filter(system -> system.order() > 0)
                .orElseThrow(() -> new InputException("The reducer pod needs a linear or nonlinear system with states "
                        + "to simulate. For the modes of stored snapshots, use 'romstack pod'."));
        Dense.warnIfSlow(context);
        StateNorm norm = StateNorm.of(model, linear, options.innerProduct(), context);
        Trained trained = options.input().isEmpty()
                ? trainByDefault(model, linear.inputs(), norm, options, context)
                : train(model, options.input(), options.end(), norm, options, context);
        PodBasis basis = trained.snapshots().states();
        DenseMatrix v = basis.modes();
        checkOrder(v.numColumns(), linear.order(), options, context);
        Projected projected = Projected.of(linear, v, norm, options.projection(), context);
        TrainingPlan plan = trained.plan();
        double error = basis.errorBound() / basis.dataNorm();
        Reduction reduction = Reduction.of(projected.system())
                .withBases(v, projected.w())
                .withSingularValues(basis.spectrum(), 0)
                .withTraining(new Reduction.Training(plan.runs(), Signals.unseen(plan.runs(), linear.inputs())))
                .withDetail("training_input", plan.text())
                .withDetail("training_end", plan.end())
                .withDetail("inner_product", norm.kind().name().toLowerCase(Locale.ROOT))
                .withDetail("projection", projected.kind().name().toLowerCase(Locale.ROOT))
                .withDetail("projection_error", error)
                .withDetail("captured_energy", Math.max(0, 1 - error * error));
        Reduction plain = withTerm(reduction, model, trained, basis, projected, options, context);
        if (options.closure().isEmpty()) {
            return plain;
        }
        if (model.as(InputAffineSystem.class).isPresent()) {
            context.warn("pod left out how the model's input gain bends with its state.");
        }
        Model galerkin = plain.model() instanceof LinearSystem
                        && model.as(PolynomialSystem.class).isPresent()
                ? model.as(PolynomialSystem.class).get().project(projected.system(), v, projected.w(), context)
                : plain.model();
        Residuals residuals = Residuals.of(model, galerkin, projected, plan.runs(), context);
        return Closing.of(
                plain.withModel(galerkin), residuals, options.closure().get(), context);
    }

    /** Interpolates the nonlinear term, unless there is none or it is to be projected exactly. */
    private static Reduction withTerm(
            Reduction reduction,
            Model model,
            Trained trained,
            PodBasis basis,
            Projected projected,
            GalerkinOptions options,
            Context context) {
        LinearSystem linear = model.as(LinearSystem.class).orElseThrow();
        Optional<DenseMatrix> u = trained.snapshots().termModes(basis);
        if (u.isEmpty()) {
            boolean linearModel = model.as(NonlinearSystem.class).isEmpty();
            if (linearModel) {
                context.noEffect(options, "deim", "the model is linear, so DEIM is not used");
            }
            context.noEffect(
                    options,
                    "points",
                    linearModel
                            ? "the model is linear, so DEIM is not used"
                            : "DEIM is not used, since polynomial terms are projected exactly unless deim = true");
            return reduction;
        }
        if (model.as(PolynomialSystem.class).isEmpty() && !options.deim()) {
            context.noEffect(options, "deim", "a term that is not polynomial is always interpolated");
        }
        if (u.get().numColumns() == 0) {
            throw new InputException("The nonlinear term is zero in every training snapshot, so DEIM has nothing to "
                    + "interpolate. Give a reduce.input that excites it.");
        }
        Deim deim = Deim.of(u.get(), projected.w(), context);
        double[] probe = projected.reduce(linear, trained.snapshots().mostNonlinearState());
        return reduction
                .withModel(deim.model(
                        model.as(NonlinearSystem.class).orElseThrow(),
                        projected.system(),
                        basis.modes(),
                        probe,
                        context))
                .withDetail("deim_points", deim.points().length);
    }

    private static Trained train(
            Model model,
            List<InputSource> input,
            Optional<Double> end,
            StateNorm norm,
            GalerkinOptions options,
            Context context) {
        TrainingPlan plan = TrainingPlan.of(model, input, end, options.samples(), context);
        return new Trained(plan, Snapshots.of(model, plan, norm, options, context));
    }

    /** If a nonlinear model blows up the amplitude is to blame, and if a linear one does, the horizon. */
    private static Trained trainByDefault(
            Model model, int channels, StateNorm norm, GalerkinOptions options, Context context) {
        boolean nonlinear = model.as(NonlinearSystem.class).isPresent();
        double amplitude = 1;
        double end = options.end().orElseGet(() -> Horizon.of(model, context));
        for (int retry = 0; ; retry++) {
            try {
                Trained trained = train(
                        model, Signals.training(channels, amplitude, end), Optional.of(end), norm, options, context);
                context.warn("pod was given no training input, so it used a square wave plus a chirp of amplitude "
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

    private static void checkOrder(int order, int fullOrder, GalerkinOptions options, Context context) {
        if (order == 0) {
            throw new InputException("The state is zero in every training snapshot, so there are no modes. "
                    + "Give a reduce.input that moves the model.");
        }
        options.order()
                .filter(wanted -> wanted > order)
                .ifPresent(wanted -> context.warn("The order is " + order + ", not " + wanted + ": "
                        + (order == fullOrder
                                ? "the model has no more states."
                                : "the training snapshots span no more directions.")));
    }
}
