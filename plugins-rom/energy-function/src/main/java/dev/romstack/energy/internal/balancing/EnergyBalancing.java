package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.energy.internal.function.EnergyFunctions;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Truncation of the balanced realisation of the H-infinity past and future energies. */
@Component(service = Reducer.class, property = Plugin.ID + "=energy-function")
public final class EnergyBalancing implements Reducer<Model, BalancingOptions> {
    /** The ratio of singular values past which the past energy's higher terms drown in rounding errors. */
    private static final double RESOLVABLE = 1e8;

    /** Up to these, the transformation takes seconds. */
    private static final double AFFORDABLE_MONOMIALS = 5e4;

    private static final int AFFORDABLE_ORDER = 40;
    private static final double MAX_MONOMIALS = 1e6;
    private static final double MAX_TENSOR = 3e7;

    /** The manifold bends like one over the gap at the cut. */
    private static final double NARROW_GAP = 0.01;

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
        context.progress("Balancing", 0);
        PolynomialSystem system = EnergyFunctions.polynomial(model);
        LinearBalancing linear = new LinearBalancing(system, options.eta(), context);
        int order = order(linear, options, context);
        LinearBalancing.Projection flat = linear.balanced(order, context);
        Reduction reduction = Reduction.of(
                        system.degrees().isEmpty() ? flat.system().linearPart() : flat.system())
                .withBases(flat.v(), flat.w())
                .withSingularValues(linear.values(), 0)
                .withDetail("degree", 2);
        if (options.degree() == 2) {
            context.noEffect(options, "intermediate_order", "degree 2 projects linearly in one step");
            return reduction;
        }
        if (system.degrees().stream().allMatch(degree -> degree >= options.degree())) {
            context.noEffect(options, "intermediate_order", "the model is that of degree 2");
            context.warn("The energies have no term of a degree from 3 to " + options.degree()
                    + ", so the model is that of degree 2."
                    + system.degrees().stream()
                            .findFirst()
                            .map(lowest -> " Their next term has degree " + (lowest + 1) + ".")
                            .orElse(""));
            return reduction;
        }
        int intermediate = intermediateOrder(
                linear, order, Math.max(options.degree(), NonlinearBalancing.driftDegree(system)), options, context);
        return intermediate > order ? curved(reduction, linear, intermediate, options, context) : reduction;
    }

    private static Reduction curved(
            Reduction flat, LinearBalancing linear, int intermediate, BalancingOptions options, Context context) {
        double[] sigma = linear.values();
        int order = flat.model().order();
        if (sigma[order] > (1 - NARROW_GAP) * sigma[order - 1]) {
            context.warn("Singular values " + order + " and " + (order + 1)
                    + " are nearly equal, so a cut between them bends the "
                    + "manifold sharply, and the model holds only very near the origin. Change the order by one.");
        }
        NonlinearBalancing balancing = new NonlinearBalancing(
                linear.inputNormal(intermediate, context).system(), sigma, options.eta(), options.degree(), context);
        LinearSystem linearPart = flat.model().as(LinearSystem.class).orElseThrow();
        Reduction reduction = flat.withDetail("intermediate_order", intermediate);
        int previous = 2;
        for (int degree : balancing.degrees()) {
            reduction = reduction
                    .withRival("degree " + previous, reduction.model())
                    .withModel(balancing.truncate(linearPart, degree))
                    .withDetail("degree", degree);
            previous = degree;
        }
        return reduction;
    }

    private static int order(LinearBalancing linear, BalancingOptions options, Context context) {
        int rank = linear.rank();
        if (rank == 0) {
            throw new InputException(
                    "No state of the linear part is both reached by the inputs and seen by the outputs, "
                            + "so there is nothing to balance. Check B and C, or use a reducer that simulates.");
        }
        double[] values = linear.values();
        double allowed = options.tol().orElse(BalancingOptions.DEFAULT_TOL) * values[0];
        int wanted = options.order()
                .orElseGet(() -> IntStream.rangeClosed(1, values.length)
                        .filter(order -> 2 * Arrays.stream(values).skip(order).sum() <= allowed)
                        .findFirst()
                        .orElseThrow());
        if (wanted > rank) {
            context.warn("The order was lowered from " + wanted + " to " + rank
                    + ", the numerical rank of the linear part.");
        }
        return Math.min(wanted, rank);
    }

    /** How many balanced states the manifold may bend into, the kept ones included. */
    private static int intermediateOrder(
            LinearBalancing linear, int order, int degree, BalancingOptions options, Context context) {
        int resolvable = Math.min(linear.rank(), linear.countAbove(linear.values()[0] / RESOLVABLE));
        if (resolvable <= order) {
            context.warn("The past energy can be resolved up to order " + resolvable
                    + ", which leaves no further state for the "
                    + "manifold to bend into. The model is that of degree 2.");
            return order;
        }
        int most = largestOrder(degree, options.degree(), MAX_MONOMIALS);
        int affordable = Math.min(AFFORDABLE_ORDER, largestOrder(degree, options.degree(), AFFORDABLE_MONOMIALS));
        int wanted = options.intermediateOrder().orElse(Math.max(affordable, Math.min(most, order + 4)));
        int chosen = Math.min(resolvable, wanted);
        if (chosen > most || most <= order) {
            throw new InputException("At degree " + options.degree() + " the transformation fits at most " + most
                    + " states, which must include more than the " + order
                    + " that are kept. Lower the degree, the order or intermediate_order.");
        }
        if (chosen <= order) {
            throw new InputException(
                    "intermediate_order is " + chosen + ", but it must exceed the order, " + order + ".");
        }
        if (options.intermediateOrder().isPresent() && chosen < wanted) {
            context.warn("intermediate_order was lowered from " + wanted + " to " + chosen
                    + ", the states on which the past energy can be resolved.");
        }
        return chosen;
    }

    private static int largestOrder(int degree, int energyDegree, double monomials) {
        int order = 1;
        while (Monomials.count(order + 1, degree) <= monomials && Math.pow(order + 1, energyDegree) <= MAX_TENSOR) {
            order++;
        }
        return order;
    }
}
