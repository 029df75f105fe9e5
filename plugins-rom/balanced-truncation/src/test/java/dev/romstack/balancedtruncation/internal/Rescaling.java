package dev.romstack.balancedtruncation.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A random change of all units of a model, which turns G(s) into input · output · G(s / rate). */
final class Rescaling {
    private final LinearSystem model;
    private final double[] states;
    private final double[] equations;
    private final double rate;
    private final double input;
    private final double output;

    /** The seed also picks the pattern of the factors: scattered, drifting, in groups, or in a wave. */
    Rescaling(LinearSystem model, int seed) {
        Random random = new Random(7919L * seed + 1);
        this.model = model;
        states = factors(model.order(), seed, random);
        equations = model.e().isPresent() && seed % 3 > 0 ? factors(model.order(), seed / 3, random) : states;
        rate = model.sampleTime().isPresent() ? 1 : Math.pow(10, random.nextDouble(-9, 9));
        input = Math.pow(10, random.nextDouble(-12, 12));
        output = Math.pow(10, random.nextDouble(-12, 12));
    }

    private static double[] factors(int n, int pattern, Random random) {
        double sign = random.nextBoolean() ? 12 : -12;
        double[] groups = random.doubles(4, -12, 12).toArray();
        return IntStream.range(0, n)
                .mapToDouble(i -> switch (pattern % 4) {
                    case 0 -> random.nextDouble(-12, 12);
                    case 1 -> sign * (2.0 * i / n - 1);
                    case 2 -> groups[4 * i / n];
                    default -> sign * Math.cos(9.0 * i / n);
                })
                .map(exponent -> Math.pow(10, exponent))
                .toArray();
    }

    double gain() {
        return input * output;
    }

    LinearSystem rescaled() {
        LinearSystem scaled = LinearSystem.of(
                        scaled(model.a(), i -> rate / equations[i], j -> states[j]),
                        scaled(model.b(), i -> rate / equations[i], j -> input),
                        scaled(model.c(), i -> output, j -> states[j]))
                .withD(Dense.scaled(gain(), model.d()));
        return timed(model.e()
                .map(e -> scaled.withE(scaled(e, i -> 1 / equations[i], j -> states[j])))
                .orElse(scaled));
    }

    /** A reduced model of the rescaled one, in the first units of time, inputs and outputs. */
    LinearSystem restored(LinearSystem rom) {
        double root = Math.sqrt(gain() * rate);
        return timed(LinearSystem.of(
                        Dense.scaled(1 / rate, rom.a()),
                        Dense.scaled(1 / root, rom.b()),
                        Dense.scaled(1 / root, rom.c()))
                .withD(Dense.scaled(1 / gain(), rom.d())));
    }

    private LinearSystem timed(LinearSystem system) {
        return model.sampleTime().isPresent()
                ? system.withSampleTime(model.sampleTime().getAsDouble())
                : system;
    }

    private static Matrix scaled(Matrix matrix, IntToDoubleFunction rows, IntToDoubleFunction columns) {
        SparseBuilder builder = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(
                matrix, (i, j, value) -> builder.add(i, j, value * rows.applyAsDouble(i) * columns.applyAsDouble(j)));
        return matrix instanceof DenseMatrix ? Dense.copyOf(builder.build()) : builder.build();
    }
}
