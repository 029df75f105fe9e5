package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.SaddleMarch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * Flow through a square grid of pipes, which is a saddle-point system: a velocity on each pipe and a pressure at each
 * junction. Pipes 0 and 1 are prescribed, as inlet and outlet of an enclosed network.
 *
 * @param force of a time and a pipe
 * @param throughput the prescribed velocities at a time
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Network(
        Matrix mass,
        Matrix stiffness,
        Matrix constraint,
        double[] initialVelocity,
        DoubleBinaryOperator force,
        DoubleUnaryOperator throughput)
        implements SaddlePointSystem {
    private static final int SIDE = 12;
    private static final int PIPES = 2 + 2 * SIDE * (SIDE - 1);

    static Network of(DoubleBinaryOperator force, DoubleUnaryOperator throughput, double initial) {
        SparseBuilder constraint = new SparseBuilder(SIDE * SIDE, PIPES);
        constraint.add(0, 0, 1);
        constraint.add(SIDE * SIDE - 1, 1, -1);
        int pipe = 2;
        for (int i = 0; i < SIDE; i++) {
            for (int j = 0; j + 1 < SIDE; j++) {
                constraint.add(i * SIDE + j, pipe, -1);
                constraint.add(i * SIDE + j + 1, pipe++, 1);
                constraint.add(j * SIDE + i, pipe, -1);
                constraint.add((j + 1) * SIDE + i, pipe++, 1);
            }
        }
        Random random = new Random(1);
        SparseBuilder mass = new SparseBuilder(PIPES, PIPES);
        SparseBuilder stiffness = new SparseBuilder(PIPES, PIPES);
        for (int k = 0; k < PIPES; k++) {
            mass.add(k, k, 1 + random.nextDouble());
            stiffness.add(k, k, 2 + Math.pow(1000, random.nextDouble()));
            if (k > 0) {
                for (int[] place : new int[][] {{k, k - 1}, {k - 1, k}}) {
                    mass.add(place[0], place[1], 0.2);
                    stiffness.add(place[0], place[1], -1);
                }
            }
        }
        double[] start = random.doubles(PIPES).map(value -> initial * value).toArray();
        return new Network(mass.build(), stiffness.build(), constraint.build(), start, force, throughput);
    }

    @Override
    public int[] prescribed() {
        return new int[] {0, 1};
    }

    @Override
    public void data(double t, double[] forces, double[] flux, double[] values) {
        Arrays.setAll(forces, pipe -> force.applyAsDouble(t, pipe));
        Arrays.fill(flux, 0);
        Arrays.fill(values, throughput.applyAsDouble(t));
    }

    @Override
    public Outputs outputs() {
        DenseMatrix velocity = new DenseMatrix(3, PIPES);
        DenseMatrix pressure = new DenseMatrix(3, SIDE * SIDE);
        DenseMatrix residual = new DenseMatrix(3, PIPES);
        velocity.set(0, 3, 1);
        pressure.set(1, 5, 1);
        residual.set(2, 1, 1);
        return new Outputs(List.of("velocity", "pressure", "reaction"), velocity, pressure, residual);
    }

    @Override
    public double end() {
        return 2;
    }

    @Override
    public int steps() {
        return 200;
    }

    @Override
    public void run(int steps, Experiment.Observer observer, Context context) {
        SaddleMarch.run(this, steps, observer, context);
    }
}
