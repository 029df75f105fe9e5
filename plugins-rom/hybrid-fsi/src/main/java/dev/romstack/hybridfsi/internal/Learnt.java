package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureChoice;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * What the closures know. Each is absent if its field never changed, as the eddy viscosity of a laminar flow.
 *
 * @param features the coordinates that the closure of the eddy viscosity sees
 * @param range the least and greatest value of each coordinate in training, in two columns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Learnt(Optional<Closure> viscosity, int[] features, Optional<Closure> meshMotion, DenseMatrix range) {
    private static final String VISCOSITY = "closure";
    private static final String MESH_MOTION = "mesh_motion";

    static Learnt train(Trajectories training, HybridOptions options, Context context) {
        Layout layout = training.layout();
        int[] features = options.features().in(layout);
        if (layout.viscosities() == 0) {
            for (String key : List.of(VISCOSITY, "features", "viscosity_modes")) {
                context.noEffect(
                        options, key, "the flow has no changing eddy viscosity to learn, as when it is laminar");
            }
        }
        if (layout.displacements() == 0) {
            for (String key : List.of(MESH_MOTION, "displacement_modes")) {
                context.noEffect(options, key, "the mesh does not move");
            }
        }
        return new Learnt(
                given(
                        layout.viscosities(),
                        () -> context.train(
                                VISCOSITY,
                                options.closure(),
                                training.examples(features, layout.viscosity(), layout.viscosities(), 1))),
                features,
                given(layout.displacements(), () -> meshMotion(training, options.meshMotion(), context)),
                training.range());
    }

    static Learnt read(StoredArrays stored, Layout layout, Context context) {
        int[] features = stored.indices("features", layout.order());
        return new Learnt(
                restored(VISCOSITY, features.length, layout.viscosities(), stored, context),
                features,
                restored(MESH_MOTION, layout.motions() / 2, layout.displacements(), stored, context),
                stored.matrix("training_range", layout.order(), 2));
    }

    Learnt withoutViscosity() {
        return new Learnt(Optional.empty(), features, meshMotion, range);
    }

    List<Closure> closures() {
        return Stream.concat(viscosity.stream(), meshMotion.stream()).toList();
    }

    List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        closures().forEach(closure -> variables.addAll(closure.variables()));
        variables.add(StoredArrays.ofIndices("features", features));
        variables.add(new Variable.OfMatrix("training_range", range));
        return variables;
    }

    /** A step asks this closure twice, to get the mesh's speed, so its answer must not depend on earlier questions. */
    private static Closure meshMotion(Trajectories training, ClosureChoice choice, Context context) {
        Layout layout = training.layout();
        int[] position = IntStream.range(layout.motion(), layout.motion() + layout.motions() / 2)
                .toArray();
        Closure closure = context.train(
                MESH_MOTION, choice, training.examples(position, layout.displacement(), layout.displacements(), 0));
        DenseMatrix range = training.range();
        double[] least = Span.pick(Norms.column(range, 0), position);
        double[] first = new double[layout.displacements()];
        double[] again = new double[first.length];
        closure.reset();
        closure.evaluate(least, first);
        closure.reset();
        closure.evaluate(Span.pick(Norms.column(range, 1), position), again);
        closure.evaluate(least, again);
        if (!Arrays.equals(first, again)) {
            throw new InputException("The closure '" + choice.id() + "' remembers earlier steps, but the mesh follows "
                    + "from where the body is now. Set reduce.mesh_motion to one without memory, such as rbf or mlp.");
        }
        return closure;
    }

    /** A closure tells its sizes only by rejecting others. */
    private static Optional<Closure> restored(
            String name, int features, int modes, StoredArrays stored, Context context) {
        return given(modes, () -> {
            Closure closure = context.restoreClosure(name, stored.stored());
            try {
                closure.evaluate(new double[features], new double[modes]);
            } catch (RuntimeException e) {
                throw e.getCause() instanceof IllegalArgumentException
                        ? stored.damaged("its " + name + "_ arrays were trained on other features or modes")
                        : e;
            }
            closure.reset();
            return closure;
        });
    }

    private static Optional<Closure> given(int modes, Supplier<Closure> closure) {
        return modes > 0 ? Optional.of(closure.get()) : Optional.empty();
    }
}
