package dev.romstack.energy.internal.balancing;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The truncations of one balancing, at every order. */
final class BalancedModels implements ReductionFamily {
    /** The ratio of singular values past which the past energy's higher terms drown in rounding errors. */
    private static final double RESOLVABLE = 1e8;

    /** Up to these, the transformation takes seconds. */
    private static final double AFFORDABLE_MONOMIALS = 5e4;

    private static final int AFFORDABLE_ORDER = 40;
    private static final double MAX_MONOMIALS = 1e6;
    private static final double MAX_TENSOR = 3e7;

    /** The manifold bends like one over the gap at the cut. */
    private static final double NARROW_GAP = 0.01;

    private static final int MISSES_OF_CURVED = 3;

    private final PolynomialSystem system;
    private final ChannelWeights weights;
    private final BalancingOptions options;
    private final LinearBalancing linear;

    /** By intermediate order, which is the same for all but the highest orders. */
    private final Map<Integer, NonlinearBalancing> balancings = new HashMap<>();

    BalancedModels(PolynomialSystem system, Optional<ChannelWeights> given, BalancingOptions options, Context context) {
        context.progress("Balancing", 0);
        this.system = system;
        this.options = options;
        weights = given.orElseGet(() -> new ChannelWeights(
                ones(system.linearPart().inputs()), ones(system.linearPart().outputs())));
        linear = new LinearBalancing(system, weights, options.eta(), context);
        if (linear.rank() == 0) {
            throw new InputException(
                    "No state of the linear part is both reached by the inputs and seen by the outputs, "
                            + "so there is nothing to balance. Check B and C, or use a reducer that simulates.");
        }
    }

    /** That of the options {@code order} and {@code tol}. */
    int askedOrder(Context context) {
        int rank = linear.rank();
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

    /** A curved model needs room for a state to bend into. */
    @Override
    public int largestOrder() {
        int room =
                Math.min(mostStates(MAX_MONOMIALS), options.intermediateOrder().orElse(Integer.MAX_VALUE));
        return bends() && room < resolvable() ? Math.max(1, room - 1) : linear.rank();
    }

    @Override
    public int missesToAccept() {
        return bends() ? MISSES_OF_CURVED : ReductionFamily.super.missesToAccept();
    }

    @Override
    public Reduction at(int wanted, Context context) {
        int order = Math.min(wanted, linear.rank());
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
        if (!bends()) {
            context.noEffect(options, "intermediate_order", "the model is that of degree 2");
            context.warn("The energies have no term of a degree from 3 to " + options.degree()
                    + ", so the model is that of degree 2."
                    + system.degrees().stream()
                            .findFirst()
                            .map(lowest -> " Their next term has degree " + (lowest + 1) + ".")
                            .orElse(""));
            return reduction;
        }

        int intermediate = intermediateOrder(order, context);
        return intermediate > order ? curved(reduction, intermediate, context) : reduction;
    }

    private boolean bends() {
        return system.degrees().stream().anyMatch(degree -> degree < options.degree());
    }

    private int resolvable() {
        return Math.min(linear.rank(), linear.countAbove(linear.values()[0] / RESOLVABLE));
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    private Reduction curved(Reduction flat, int intermediate, Context context) {
        double[] sigma = linear.values();
        int order = flat.model().order();
        if (sigma[order] > (1 - NARROW_GAP) * sigma[order - 1]) {
            context.warn("Singular values " + order + " and " + (order + 1)
                    + " are nearly equal, so a cut between them bends the "
                    + "manifold sharply, and the model holds only very near the origin. Change the order by one.");
        }
        NonlinearBalancing balancing = balancings.computeIfAbsent(
                intermediate,
                states -> new NonlinearBalancing(
                        linear.inputNormal(states, context).system(), sigma, options.eta(), options.degree(), context));
        LinearSystem linearPart = flat.model().as(LinearSystem.class).orElseThrow();
        Reduction reduction = flat.withDetail("intermediate_order", intermediate);
        int previous = 2;
        for (int degree : balancing.degrees()) {
            reduction = reduction
                    .withRival("degree " + previous, reduction.model())
                    .withModel(balancing.truncate(linearPart, weights, degree, context))
                    .withDetail("degree", degree);
            previous = degree;
        }
        return reduction;
    }

    /** How many balanced states the manifold may bend into, the kept ones included. */
    private int intermediateOrder(int order, Context context) {
        int resolvable = resolvable();
        if (resolvable <= order) {
            context.warn("The past energy can be resolved up to order " + resolvable
                    + ", which leaves no further state for the "
                    + "manifold to bend into. The model is that of degree 2.");
            return order;
        }
        int most = mostStates(MAX_MONOMIALS);
        int affordable = Math.min(AFFORDABLE_ORDER, mostStates(AFFORDABLE_MONOMIALS));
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

    private int mostStates(double monomials) {
        int degree = Math.max(options.degree(), NonlinearBalancing.driftDegree(system));
        int order = 1;
        while (Monomials.count(order + 1, degree) <= monomials && Math.pow(order + 1, options.degree()) <= MAX_TENSOR) {
            order++;
        }
        return order;
    }
}
