package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.Input;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Random units for each state and equation, the time, the input and the output: x = states × x', and so on. */
final class Units {
    final double[] states;
    final double time;
    private final double[] equations;
    private final double input;
    private final double output;

    Units(LinearSystem system, long seed) {
        Random random = new Random(seed);
        states = factors(random, system.order());
        equations = system.e().isPresent() ? factors(random, system.order()) : states;
        time = Math.abs(factors(random, 1)[0]);
        input = factors(random, 1)[0];
        output = factors(random, 1)[0];
    }

    Model convert(Model model) {
        LinearSystem old = model.as(LinearSystem.class).orElseThrow();
        double[] x0 = old.x0();
        Arrays.setAll(x0, i -> x0[i] / states[i]);
        LinearSystem plain = LinearSystem.of(
                        scaled(old.a(), i -> time / equations[i], j -> states[j]),
                        scaled(old.b(), i -> time / equations[i], j -> input),
                        scaled(old.c(), i -> 1 / output, j -> states[j]))
                .withX0(x0);
        LinearSystem linear = old.e()
                .map(e -> plain.withE(scaled(e, i -> 1 / equations[i], j -> states[j])))
                .orElse(plain);
        return model.as(NonlinearSystem.class)
                .map(terms -> Problems.nonlinear(
                        linear,
                        (x, sum) -> {
                            double[] f = new double[x.length];
                            terms.addNonlinearTerm(original(x), f);
                            Arrays.setAll(sum, i -> sum[i] + f[i] * time / equations[i]);
                        },
                        (x, entries) -> terms.jacobian(
                                original(x),
                                (i, j, value) -> entries.accept(i, j, value * time / equations[i] * states[j]))))
                .orElse(linear);
    }

    Input convert(Input old) {
        return new Input() {
            @Override
            public void evaluate(double t, double[] u) {
                old.evaluate(t * time, u);
                Arrays.setAll(u, i -> u[i] / input);
            }

            @Override
            public double nextBreak(double t) {
                return old.nextBreak(t * time) / time;
            }
        };
    }

    double[] original(double[] x) {
        double[] converted = new double[x.length];
        Arrays.setAll(converted, i -> x[i] * states[i]);
        return converted;
    }

    private static double[] factors(Random random, int count) {
        return random.doubles(count, -15, 15)
                .map(exponent -> (random.nextBoolean() ? 1 : -1) * Math.pow(10, exponent))
                .toArray();
    }

    private static Matrix scaled(Matrix matrix, IntToDoubleFunction rows, IntToDoubleFunction columns) {
        SparseBuilder scaled = new SparseBuilder(matrix.numRows(), matrix.numColumns());
        Entries.forEach(
                matrix, (i, j, value) -> scaled.add(i, j, rows.applyAsDouble(i) * value * columns.applyAsDouble(j)));
        return matrix instanceof DenseMatrix ? new DenseMatrix(scaled.build()) : scaled.build();
    }
}
