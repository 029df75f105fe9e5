package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses.Stepped;
import dev.romstack.api.ImpulseResponses.Stepper;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;

/** Checks on a model's own time stepper, which may be any consistent one-step method. */
final class StepperChecks {
    /** Later states are smoother, so that a step says more about the operator. */
    private static final int STEPS = 100;

    /** A stable step differs from Euler's by about Δt² A² w at most; the rest is room for a non-normal A. */
    private static final double REMAINDER = 4;

    private StepperChecks() {}

    /** zᵀ M (S w) = (S* z)ᵀ M w for random states, as a fraction of ‖z‖ ‖M w‖. */
    static void assertAdjointMatches(Stepped model, double tolerance, Context context) {
        DenseMatrix mass = ResponseChecks.mass(model);
        DenseMatrix w = random(model.order(), 1);
        DenseMatrix z = random(model.order(), 2);
        DenseMatrix laterW = w.copy();
        DenseMatrix laterZ = z.copy();
        try (Stepper stepper = model.stepper(context)) {
            double step = step(model, stepper, 0.1);
            stepper.advance(laterW, step);
            stepper.advanceAdjoint(laterZ, step);
        }
        double gap = norm(pairing(z, mass, laterW).add(-1, pairing(laterZ, mass, w)))
                / (norm(z) * norm(ResponseChecks.product(mass, w)));
        assertTrue(
                gap <= tolerance,
                "advanceAdjoint is not the adjoint of advance in the mass inner product: they differ by " + gap
                        + ". Override stepperTolerance() if that is expected.");
    }

    /** Each step is w + Δt A w up to a term of second order, where A = M⁻¹ K. */
    static void assertFollows(Stepped model, UnaryOperator<DenseMatrix> operator, double tolerance, Context context) {
        DenseMatrix mass = ResponseChecks.mass(model);
        Matrix inverse = mass.solve(Matrices.identity(model.order()), mass.copy());
        try (Stepper stepper = model.stepper(context)) {
            double step = step(model, stepper, 1e-4);
            UnaryOperator<DenseMatrix> euler = states -> (DenseMatrix)
                    ResponseChecks.product(inverse, operator.apply(states)).scale(step);
            for (DenseMatrix w : List.of(random(model.order(), 3), new DenseMatrix(model.initialStates()))) {
                double noise = tolerance * norm(w);
                for (int k = 0; k < STEPS; k++) {
                    DenseMatrix change = euler.apply(w);
                    double allowed = REMAINDER * norm(euler.apply(change)) + noise;
                    Matrix predicted = change.add(w);
                    stepper.advance(w, step);
                    assertTrue(norm(predicted.add(-1, w)) <= allowed, "advance does not solve M w' = K w");
                }
            }
        }
    }

    /** The start of the impulse response z(0)ᵀ M w(t). */
    static double[] behaviour(Stepped model, Context context) {
        DenseMatrix mass = ResponseChecks.mass(model);
        DenseMatrix w = new DenseMatrix(model.initialStates());
        DoubleStream.Builder values = DoubleStream.builder();
        try (Stepper stepper = model.stepper(context)) {
            double step = step(model, stepper, 0.1);
            for (int k = 0; k < STEPS; k++) {
                DoubleStream.of(pairing(model.adjointInitialStates(), mass, w).getData())
                        .forEach(values);
                stepper.advance(w, step);
            }
        }
        return values.build().toArray();
    }

    /** The fixed step, or else the first power of two that changes a random state by this fraction. */
    private static double step(Stepped model, Stepper stepper, double change) {
        if (model.fixedStep().isPresent()) {
            return model.fixedStep().getAsDouble();
        }
        DenseMatrix start = random(model.order(), 4);
        for (int exponent = -80; exponent <= 80; exponent++) {
            DenseMatrix later = start.copy();
            stepper.advance(later, Math.scalb(1.0, exponent));
            if (norm(later.add(-1, start)) >= change * norm(start)) {
                return Math.scalb(1.0, exponent);
            }
        }
        throw new AssertionError("advance must overwrite the states, but no step changes them");
    }

    private static DenseMatrix pairing(Matrix z, Matrix mass, Matrix w) {
        DenseMatrix pairs = new DenseMatrix(z.numColumns(), w.numColumns());
        new DenseMatrix(z).transAmult(ResponseChecks.product(mass, w), pairs);
        return pairs;
    }

    /** Several columns, since a stepper must treat each alike. */
    static DenseMatrix random(int order, long seed) {
        return new DenseMatrix(
                order, 3, new Random(seed).doubles(3L * order, -1, 1).toArray(), false);
    }

    private static double norm(Matrix matrix) {
        return Math.sqrt(DoubleStream.of(new DenseMatrix(matrix).getData())
                .map(value -> value * value)
                .sum());
    }
}
