package dev.romstack.sparse.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.SaddleMarch;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/**
 * A ring of junctions with chords, fed through pipe 0 and drained through the last, as a small saddle-point system. The
 * pipes are coupled along a chain, unsymmetrically in A, whose rows sum to zero.
 */
final class PipeNetwork implements SaddlePointSystem {
    static final int JUNCTIONS = 8;
    static final int PIPES = 2 * JUNCTIONS + 2;

    int[] prescribed = {0, PIPES - 1};
    DoubleUnaryOperator inflow = t -> 1 + Math.sin(3 * t);
    DoubleUnaryOperator outflow = inflow;
    double[] start = IntStream.range(0, PIPES).mapToDouble(Math::cos).toArray();
    boolean steady;
    boolean repeatsConstraint;
    double forceUnit = 1;
    double fluxUnit = 1;
    int evaluations;

    @Override
    public Matrix mass() {
        return chain(forceUnit / 6, forceUnit / 6, 4 * forceUnit / 6);
    }

    @Override
    public Matrix stiffness() {
        return chain(-3 * forceUnit, -forceUnit, 0);
    }

    private static Matrix chain(double below, double above, double diagonal) {
        SparseBuilder builder = new SparseBuilder(PIPES, PIPES);
        for (int i = 0; i + 1 < PIPES; i++) {
            builder.add(i + 1, i, below);
            builder.add(i, i + 1, above);
            builder.add(i, i, diagonal == 0 ? -above : diagonal / 2);
            builder.add(i + 1, i + 1, diagonal == 0 ? -below : diagonal / 2);
        }
        return builder.build();
    }

    @Override
    public Matrix constraint() {
        SparseBuilder builder = new SparseBuilder(JUNCTIONS, PIPES);
        builder.add(0, 0, fluxUnit);
        builder.add(JUNCTIONS / 2, PIPES - 1, -fluxUnit);
        for (int pipe = 1; pipe < PIPES - 1; pipe++) {
            builder.add(pipe % JUNCTIONS, pipe, -fluxUnit);
            builder.add((pipe + (pipe > JUNCTIONS ? 3 : 1)) % JUNCTIONS, pipe, fluxUnit);
        }
        Matrix b = builder.build();
        if (repeatsConstraint) {
            SparseBuilder repeated = new SparseBuilder(JUNCTIONS, PIPES);
            b.forEach(e -> repeated.add(e.row(), e.column(), e.row() == 2 ? 0 : e.get()));
            b.forEach(e -> repeated.add(2, e.column(), e.row() == 1 ? e.get() : 0));
            return repeated.build();
        }
        return b;
    }

    @Override
    public Optional<Matrix> pressureMass() {
        SparseBuilder builder = new SparseBuilder(JUNCTIONS, JUNCTIONS);
        IntStream.range(0, JUNCTIONS).forEach(i -> builder.add(i, i, 1 + i % 3));
        return Optional.of(builder.build());
    }

    @Override
    public int[] prescribed() {
        return prescribed;
    }

    @Override
    public double[] initialVelocity() {
        return start;
    }

    @Override
    public void data(double t, double[] force, double[] flux, double[] values) {
        evaluations++;
        for (int i = 0; i < PIPES; i++) {
            force[i] = forceUnit * Math.sin(i * (steady ? 1 : 1 + t));
        }
        for (int i = 0; i < JUNCTIONS; i++) {
            flux[i] = steady ? 0 : fluxUnit * t * (i % 2 - 0.5) / 100;
        }
        for (int k = 0; k < values.length; k++) {
            values[k] = (k == 0 ? inflow : outflow).applyAsDouble(steady ? 0 : t);
        }
    }

    @Override
    public boolean hasSteadyData() {
        return steady;
    }

    /** The flow in pipe 3, the pressure at junction 1, and the reaction in pipe 0. */
    @Override
    public Outputs outputs() {
        return new Outputs(
                List.of("flow", "pressure", "reaction"), pick(0, 3, PIPES), pick(1, 1, JUNCTIONS), pick(2, 0, PIPES));
    }

    private static Matrix pick(int row, int column, int columns) {
        SparseBuilder builder = new SparseBuilder(3, columns);
        builder.add(row, column, 1);
        return builder.build();
    }

    @Override
    public double end() {
        return 2;
    }

    @Override
    public int steps() {
        return 10;
    }

    @Override
    public void run(int steps, Experiment.Observer observer, Context context) {
        SaddleMarch.run(this, steps, observer, context);
    }
}
