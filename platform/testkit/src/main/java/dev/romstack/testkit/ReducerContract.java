package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;

/**
 * The suite for a {@link Reducer}.
 *
 * @param <S> the structure that the reducer needs
 * @param <O> its options
 */
public abstract class ReducerContract<S extends Model, O extends Record> extends ModelSourceContract<O> {
    /** A family may end before the model's own order, where further states add less than this. */
    private static final double FAMILY_TOLERANCE = 1e-6;

    @Override
    protected abstract Reducer<S, O> plugin();

    /** A small model to reduce. The default is stable, linear and minimal, with 6 states, E, D and x0. */
    protected Model model() {
        Random random = new Random(3);
        int n = 6;
        // E is positive definite and A + Aᵀ negative definite, which makes the system stable.
        Matrix a = gaussian(n, n, random).scale(0.2);
        Matrix root = gaussian(n, n, random).scale(0.2);
        Matrix e = root.transAmult(root, new DenseMatrix(n, n));
        for (int i = 0; i < n; i++) {
            a.add(i, i, -1.5 * (i + 1));
            e.add(i, i, 1);
        }
        return LinearSystem.of(a, gaussian(n, 2, random), gaussian(3, n, random))
                .withD(gaussian(3, 2, random))
                .withE(e)
                .withX0(gaussian(n, 1, random).getData());
    }

    /** The settings that ask for this many states. The default adds {@code order} to {@link #settings}. */
    protected Map<String, Object> settingsForOrder(int order) {
        Map<String, Object> settings = new HashMap<>(settings());
        settings.put("order", order);
        return settings;
    }

    /** How closely a reduction of full order must behave like the model, relative to its size. */
    protected double fullOrderTolerance() {
        return 1e-8;
    }

    @Override
    final Model make(Context context) {
        return reduce(model(), model().order() / 2, context).model();
    }

    @Test
    final void aReductionOfFullOrderReproducesTheModel() {
        Model reduced = reduce(model(), model().order(), context()).model();
        ModelChecks.assertClose(
                behaviour(model()), behaviour(reduced), fullOrderTolerance(), "behaviour at full order");
    }

    @Test
    final void theReductionFitsTheModel() {
        int wanted = model().order() / 2;
        Reduction reduction = reduce(model(), wanted, context());
        int order = reduction.model().order();
        assertTrue(order <= wanted, "asked for " + wanted + " states, got " + order);
        assertEquals(behaviour(model()).length, behaviour(reduction.model()).length, "inputs and outputs must stay");
        reduction.bases().ifPresent(bases -> {
            for (Matrix basis : List.of(bases.v(), bases.w())) {
                assertEquals(
                        List.of(model().order(), order),
                        List.of(basis.numRows(), basis.numColumns()),
                        "size of a basis");
            }
        });
        double[] values = reduction.singularValues();
        for (int i = 1; i < values.length; i++) {
            assertTrue(values[i] <= values[i - 1], "singular values must descend");
        }
    }

    @Test
    final void leavesTheModelAsItWas() {
        Model model = model();
        double[] before = behaviour(model);
        reduce(model, model.order() / 2, context());
        assertArrayEquals(before, behaviour(model), "the reducer modified its input");
    }

    /** Weights may change which states are kept, but never the units of a model's channels. */
    @Test
    final void aFamilyHasEachOrderAndEndsInTheModel() {
        Model model = model();
        Optional<ChannelWeights> uneven = model.as(LinearSystem.class)
                .map(system -> new ChannelWeights(halving(system.inputs()), halving(system.outputs())));
        for (Optional<ChannelWeights> weights :
                Stream.of(Optional.<ChannelWeights>empty(), uneven).distinct().toList()) {
            plugin().family(structureOf(model), options(settings()), weights, context())
                    .ifPresent(this::check);
        }
    }

    private void check(ReductionFamily opened) {
        try (ReductionFamily family = opened) {
            int first = family.firstGuess();
            assertTrue(
                    family.smallestOrder() <= first && first <= family.largestOrder(),
                    "firstGuess() must lie between the smallest and the largest order");
            double[] before = behaviour(family.at(first, context()).model());
            Model largest = family.at(family.largestOrder(), context()).model();
            assertArrayEquals(
                    before,
                    behaviour(family.at(first, context()).model()),
                    "an order's model must not depend on earlier trials");
            if (family.smallestOrder() < family.largestOrder()) {
                assertTrue(
                        family.at(family.smallestOrder(), context()).model().order() <= largest.order(),
                        "the models must grow with the order");
                ModelChecks.assertClose(
                        behaviour(model()),
                        behaviour(largest),
                        Math.max(fullOrderTolerance(), FAMILY_TOLERANCE),
                        "behaviour at the largest order");
            }
        }
    }

    private Reduction reduce(Model model, int order, Context context) {
        return plugin().reduce(structureOf(model), options(settingsForOrder(order)), context);
    }

    private S structureOf(Model model) {
        return model.as(plugin().structure())
                .orElseThrow(() -> new AssertionError("override model() with one that offers " + plugin().structure()));
    }

    private static double[] halving(int count) {
        return IntStream.range(0, count)
                .mapToDouble(channel -> Math.scalb(1.0, -(channel % 4)))
                .toArray();
    }

    private static DenseMatrix gaussian(int rows, int columns, Random random) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        Arrays.setAll(matrix.getData(), i -> random.nextGaussian());
        return matrix;
    }
}
