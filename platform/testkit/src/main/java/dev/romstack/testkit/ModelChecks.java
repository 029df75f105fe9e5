package dev.romstack.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;

/** Checks on one model, which the suites for models and for reducers share. */
final class ModelChecks {
    /** Outside the unit disc and right of the imaginary axis, so away from the poles of any stable system. */
    private static final double[] PROBES = {1.37, 4.1, 29.3};

    private static final Pattern TERM = Pattern.compile("F[0-9]+(_out|_in[0-9]+)?");

    private ModelChecks() {}

    static void assertSizesAgree(Model model) {
        model.as(LinearSystem.class)
                .ifPresent(linear -> assertEquals(model.order(), linear.order(), "order of the linear part"));
        model.as(NonlinearSystem.class).ifPresent(system -> {
            double[] f = nonlinearTerm(system, someState(model));
            assertTrue(Arrays.stream(f).allMatch(Double::isFinite), "f(x) is not finite");
            double[] twice = f.clone();
            system.addNonlinearTerm(someState(model), twice);
            assertClose(Arrays.stream(f).map(value -> 2 * value).toArray(), twice, 1e-12, "f must be added to the sum");
        });
    }

    /** Central differences along a random direction. A linear model has f = 0 and nothing to get wrong. */
    static void assertJacobianMatches(Model model) {
        model.as(NonlinearSystem.class).ifPresent(system -> {
            double[] x = someState(model);
            double[] direction = new Random(2).doubles(x.length, -1, 1).toArray();
            double[] analytic = new double[x.length];
            system.jacobian(x, (row, column, value) -> analytic[row] += value * direction[column]);
            double step = 1e-5;
            double[] ahead = nonlinearTerm(system, combination(x, step, direction));
            double[] behind = nonlinearTerm(system, combination(x, -step, direction));
            double[] difference = Arrays.stream(combination(ahead, -1, behind))
                    .map(change -> change / (2 * step))
                    .toArray();
            assertClose(difference, analytic, 1e-6, "the Jacobian times a direction, against finite differences");
        });
    }

    /** Some rows, out of order, against all of f and its Jacobian. A state that they fail to name shows in either. */
    static void assertRowsMatch(Model model) {
        model.as(NonlinearSystem.class).ifPresent(system -> {
            int n = system.order();
            int[] chosen = IntStream.concat(IntStream.of(n - 1, 0), new Random(4).ints(8, 0, n))
                    .distinct()
                    .toArray();
            NonlinearSystem.Rows rows = system.rows(chosen, new TestContext());
            int[] states = rows.states();
            assertArrayEquals(Arrays.stream(states).sorted().distinct().toArray(), states, "states() must ascend");
            double[] x = someState(model);
            double[] values = picked(x, states);
            double[] actual = new double[chosen.length];
            Arrays.fill(actual, Double.NaN);
            rows.evaluate(values, actual);
            assertClose(picked(nonlinearTerm(system, x), chosen), actual, 1e-12, "chosen rows, against all of f");

            double[] direction = new Random(2).doubles(n, -1, 1).toArray();
            double[] whole = new double[n];
            system.jacobian(x, (row, column, value) -> whole[row] += value * direction[column]);
            double[] part = new double[chosen.length];
            rows.jacobian(values, (row, column, value) -> part[row] += value * direction[states[column]]);
            assertClose(picked(whole, chosen), part, 1e-12, "the Jacobian of chosen rows, against the whole one");
        });
    }

    private static double[] picked(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    /** The transfer function and the free response C (sE − A)⁻¹ E x0 at a few points, and the sample time. */
    static double[] linearBehaviour(Model model) {
        LinearSystem system = model.as(LinearSystem.class)
                .orElseGet(() -> abort("override behaviour(): the model has no linear part"));
        int n = system.order();
        Matrix e = system.e().<Matrix>map(DenseMatrix::new).orElseGet(() -> Matrices.identity(n));
        Matrix start = e.mult(new DenseMatrix(n, 1, system.x0(), false), new DenseMatrix(n, 1));
        DoubleStream.Builder values =
                DoubleStream.builder().add(system.sampleTime().orElse(0));
        for (double s : PROBES) {
            Matrix pencil = e.copy().scale(s).add(-1, system.a());
            for (Matrix source : new Matrix[] {new DenseMatrix(system.b()), start}) {
                Matrix states = pencil.solve(source, new DenseMatrix(n, source.numColumns()));
                DenseMatrix outputs =
                        source == start ? new DenseMatrix(system.outputs(), 1) : new DenseMatrix(system.d());
                new DenseMatrix(system.c()).multAdd(states, outputs);
                Arrays.stream(outputs.getData()).forEach(values);
            }
        }
        return values.build().toArray();
    }

    /** The linear or polynomial system that the documented variables describe. */
    static Model load(Dataset stored) {
        List<String> terms =
                stored.names().stream().filter(TERM.asMatchPredicate()).toList();
        LinearSystem linear = loadLinear(stored);
        if (terms.isEmpty()) {
            return linear;
        }
        PolynomialSystem.Builder builder = PolynomialSystem.builder(linear);
        for (String name : terms) {
            String term = name.split("_", -1)[0];
            int degree = Integer.parseInt(term.substring(1));
            if (name.endsWith("_out")) {
                builder.addFactored(
                        stored.matrix(name),
                        IntStream.rangeClosed(1, degree)
                                .mapToObj(k -> stored.matrix(term + "_in" + k))
                                .toList());
            } else if (!terms.contains(term + "_out")) {
                int[] states = new int[degree];
                Entries.forEach(stored.matrix(name), (row, column, value) -> {
                    for (int k = 0, rest = column; k < degree; k++, rest /= linear.order()) {
                        states[k] = rest % linear.order();
                    }
                    builder.add(row, value, states);
                });
            }
        }
        return builder.build();
    }

    private static LinearSystem loadLinear(Dataset stored) {
        LinearSystem system = LinearSystem.of(stored.matrix("A"), stored.matrix("B"), stored.matrix("C"));
        for (String name :
                stored.names().stream().filter(TERM.asMatchPredicate().negate()).toList()) {
            system = switch (name) {
                case "A", "B", "C" -> system;
                case "D" -> system.withD(stored.matrix(name));
                case "E" -> system.withE(stored.matrix(name));
                case "x0" -> system.withX0(new DenseMatrix(stored.matrix(name)).getData());
                case "Ts" -> system.withSampleTime(stored.matrix(name).get(0, 0));
                default -> throw new AssertionError("override load(): a polynomial system has no variable " + name);
            };
        }
        return system;
    }

    /** In the same coordinates, the nonlinear terms must agree too. */
    static void assertSameNonlinearTerm(Model saved, Model loaded) {
        saved.as(NonlinearSystem.class).ifPresent(system -> {
            NonlinearSystem other = loaded.as(NonlinearSystem.class)
                    .orElseThrow(() -> new AssertionError("the loaded model has lost f(x)"));
            assertClose(nonlinearTerm(system, someState(saved)), nonlinearTerm(other, someState(saved)), 1e-12, "f(x)");
        });
    }

    /** Compares relative to the largest expected entry. */
    static void assertClose(double[] expected, double[] actual, double tolerance, String what) {
        double scale = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertTrue(Double.isFinite(scale), what + " is not finite");
        assertArrayEquals(expected, actual, tolerance * scale, what);
    }

    private static double[] someState(Model model) {
        return new Random(1).doubles(model.order(), 0.1, 1).toArray();
    }

    private static double[] nonlinearTerm(NonlinearSystem system, double[] x) {
        double[] f = new double[x.length];
        system.addNonlinearTerm(x, f);
        return f;
    }

    private static double[] combination(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, i -> x[i] + factor * y[i]);
        return sum;
    }
}
