package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.InputAffineSystem;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.PodBasis;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;

/** The projections of a model on the first modes of one training, at every order. */
final class GalerkinModels implements ReductionFamily {
    private static final int FIRST_GUESS = 4;

    /** Each trial is a simulation, and with a closure a training too. */
    private static final int MISSES_OF_NONLINEAR = 3;

    private static final int MISSES_WITH_CLOSURE = 2;

    private final Model model;
    private final LinearSystem linear;
    private final StateNorm norm;
    private final TrainingPlan plan;
    private final Snapshots snapshots;
    private final GalerkinOptions options;
    private final PodBasis basis;

    GalerkinModels(Model model, StateNorm norm, TrainingPlan plan, Snapshots snapshots, GalerkinOptions options) {
        this.model = model;
        this.norm = norm;
        this.plan = plan;
        this.snapshots = snapshots;
        this.options = options;
        linear = model.as(LinearSystem.class).orElseThrow();
        basis = snapshots.states();
        if (basis.modes().numColumns() == 0) {
            throw new InputException("The state is zero in every training snapshot, so there are no modes. "
                    + "Give a reduce.input that moves the model.");
        }
    }

    @Override
    public int largestOrder() {
        return basis.modes().numColumns();
    }

    @Override
    public int firstGuess() {
        return Math.min(FIRST_GUESS, largestOrder());
    }

    @Override
    public int missesToAccept() {
        if (options.closure().isPresent()) {
            return MISSES_WITH_CLOSURE;
        }
        return model.as(NonlinearSystem.class).isPresent()
                ? MISSES_OF_NONLINEAR
                : ReductionFamily.super.missesToAccept();
    }

    @Override
    public Reduction at(int wanted, Context context) {
        int order = Math.min(wanted, largestOrder());
        DenseMatrix v = Dense.block(basis.modes(), 0, 0, linear.order(), order);
        Projected projected = Projected.of(linear, v, norm, options.projection(), context);
        double dropped = Arrays.stream(basis.singularValues()).skip(order).reduce(0, Math::hypot);
        double error = (basis.errorBound() + dropped) / basis.dataNorm();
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
        Reduction plain = withTerm(reduction, v, error, projected, context);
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
    private Reduction withTerm(Reduction reduction, DenseMatrix v, double error, Projected projected, Context context) {
        Optional<DenseMatrix> u = snapshots.termModes(v.numColumns(), error);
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
        double[] probe = projected.reduce(linear, snapshots.mostNonlinearState());
        return reduction
                .withModel(deim.model(
                        model.as(NonlinearSystem.class).orElseThrow(), projected.system(), v, probe, context))
                .withDetail("deim_points", deim.points().length);
    }
}
