package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.Experiment;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.SaddleMarch;
import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;

/** A network with a source and a sink, whose time, velocities and pressures are multiplied by these factors. */
record RescaledFlow(
        Network plain, Matrix mass, Matrix stiffness, Matrix constraint, double time, double velocity, double pressure)
        implements SaddlePointSystem {
    static RescaledFlow of(Network plain, double time, double velocity, double pressure) {
        return new RescaledFlow(
                plain,
                scaled(plain.mass(), time / velocity),
                scaled(plain.stiffness(), 1 / velocity),
                scaled(plain.constraint(), 1 / pressure),
                time,
                velocity,
                pressure);
    }

    private static Matrix scaled(Matrix matrix, double factor) {
        SparseBuilder builder = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(matrix, (row, column, value) -> builder.add(row, column, factor * value));
        return builder.build();
    }

    @Override
    public double[] initialVelocity() {
        return Arrays.stream(plain.initialVelocity())
                .map(value -> velocity * value)
                .toArray();
    }

    @Override
    public int[] prescribed() {
        return plain.prescribed();
    }

    @Override
    public void data(double t, double[] forces, double[] flux, double[] values) {
        plain.data(t / time, forces, flux, values);
        Arrays.setAll(values, i -> velocity * values[i]);
        flux[20] = velocity / pressure * Math.sin(t / time);
        flux[90] = -flux[20];
    }

    @Override
    public Outputs outputs() {
        return plain.outputs();
    }

    @Override
    public double end() {
        return time * plain.end();
    }

    @Override
    public int steps() {
        return plain.steps();
    }

    @Override
    public void run(int steps, Experiment.Observer observer, Context context) {
        SaddleMarch.run(this, steps, observer, context);
    }
}
