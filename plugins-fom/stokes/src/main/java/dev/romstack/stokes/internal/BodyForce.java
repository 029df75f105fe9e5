package dev.romstack.stokes.internal;

import dev.romstack.api.Context;
import dev.romstack.mesh.TaylorHood;
import java.util.List;

/** The load of the body force. A component is integrated anew only if it varies in both space and time. */
final class BodyForce {
    private static final Pair MODEL_PROBLEM = new Pair("100 * sin(x) * exp(x)", "100 * cos(x) * exp(y)");

    private final TaylorHood elements;
    private final List<Datum> components;

    /** The load of 1 for a uniform component, and its own for any other steady one. */
    private final double[] kept;

    BodyForce(TaylorHood elements, StokesOptions options, Context context) {
        this.elements = elements;
        Pair formulas = formulas(options, context);
        components = List.of(new Datum("force_x", formulas.x(), context), new Datum("force_y", formulas.y(), context));
        kept = new double[elements.velocities()];
        for (int axis = 0; axis < 2; axis++) {
            Datum component = components.get(axis);
            if (component.isUniform()) {
                elements.load(place -> 1, 0, axis, kept);
            } else if (component.isSteady()) {
                elements.load(component, 0, axis, kept);
            }
        }
    }

    boolean isSteady() {
        return components.stream().allMatch(Datum::isSteady);
    }

    void load(double t, double[] load) {
        for (int axis = 0; axis < 2; axis++) {
            Datum component = components.get(axis);
            if (component.isUniform() || component.isSteady()) {
                double factor = component.isUniform() ? component.applyAsDouble(new double[] {0, 0, t}) : 1;
                for (int entry = axis; entry < kept.length; entry += 2) {
                    load[entry] = factor * kept[entry];
                }
            } else {
                elements.load(component, t, axis, load);
            }
        }
    }

    private static Pair formulas(StokesOptions options, Context context) {
        if (options.mesh().isPresent()
                || options.forceX().isPresent()
                || options.forceY().isPresent()) {
            return new Pair(options.forceX().orElse("0"), options.forceY().orElse("0"));
        }
        if (!options.velocity().isEmpty() || !options.outflow().isEmpty()) {
            context.warn("The square's default body force " + MODEL_PROBLEM
                    + " acts beside your boundary conditions. Set force_x = 0 for none.");
        }
        return MODEL_PROBLEM;
    }
}
