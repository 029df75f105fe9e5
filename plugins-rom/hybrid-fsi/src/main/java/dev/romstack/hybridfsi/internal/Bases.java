package dev.romstack.hybridfsi.internal;

import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.SegregatedFlow.Field;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import no.uib.cipr.matrix.DenseMatrix;

/** The span of each field. The body's motion is not reduced: its modes are the identity. The step has none. */
record Bases(Map<Field, Span> spans) {
    Span of(Field field) {
        return Objects.requireNonNull(spans.get(field));
    }

    Layout layout() {
        return new Layout(
                count(Field.VELOCITY),
                count(Field.PRESSURE),
                count(Field.EDDY_VISCOSITY),
                count(Field.DISPLACEMENT),
                count(Field.MOTION));
    }

    /** The first modes of each field. Their coefficients are uncorrelated, so the fitted fluxes stay the best. */
    Bases leading(ModeCounts counts) {
        Map<Field, Span> cut = new EnumMap<>(Field.class);
        spans.forEach((field, span) -> cut.put(
                field, new Span(span.mean(), Arrays.copyOf(span.modes(), Math.min(count(field), counts.of(field))))));
        return new Bases(cut);
    }

    /** The mean step of the full solver in training. */
    double solverStep() {
        return of(Field.STEP).mean()[0];
    }

    /** The full state that these coordinates stand for. */
    double[] lift(double[] coordinates) {
        return Arrays.stream(Field.values())
                .flatMapToDouble(field -> {
                    double[] values = new double[of(field).mean().length];
                    of(field).expand(coordinates, layout().start(field), values);
                    return Arrays.stream(values);
                })
                .toArray();
    }

    /** The coordinates of the nearest states. */
    DenseMatrix project(SegregatedFlow flow, DenseMatrix states) {
        Layout layout = layout();
        DenseMatrix coordinates = new DenseMatrix(layout.order(), states.numColumns());
        for (Field field : Field.values()) {
            if (field != Field.FLUX_EXCESS && count(field) > 0) {
                DenseMatrix part = Dense.block(states, flow.offset(field), 0, flow.size(field), states.numColumns());
                Norms.subtract(of(field).mean(), part);
                DenseMatrix tests =
                        Norms.weigh(Norms.weights(flow, field), of(field).matrix());
                Dense.setBlock(coordinates, layout.start(field), 0, Dense.transposeProduct(tests, part));
            }
        }
        return coordinates;
    }

    List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        for (Field field : Field.values()) {
            variables.add(new Variable.OfVector(name(field) + "_mean", of(field).mean()));
            variables.add(
                    new Variable.OfMatrix(name(field) + "_modes", of(field).matrix()));
        }
        return variables;
    }

    static Bases read(StoredArrays stored, SegregatedFlow flow) {
        Map<Field, Span> spans = new EnumMap<>(Field.class);
        for (Field field : Field.values()) {
            int size = flow.size(field);
            spans.put(
                    field,
                    Span.of(
                            stored.vector(name(field) + "_mean", size),
                            stored.matrix(name(field) + "_modes", size, StoredArrays.ANY)));
        }
        Bases bases = new Bases(spans);
        if (bases.count(Field.FLUX_EXCESS) != bases.count(Field.VELOCITY)
                || bases.layout().velocities() < 1
                || bases.count(Field.PRESSURE) < 1
                || bases.count(Field.MOTION) != flow.size(Field.MOTION)
                || bases.count(Field.STEP) != 0
                || !(bases.solverStep() > 0)) {
            throw stored.damaged("its numbers of modes do not fit each other");
        }
        return bases;
    }

    static String name(Field field) {
        return field.name().toLowerCase(Locale.ROOT);
    }

    private int count(Field field) {
        return of(field).modes().length;
    }
}
