package dev.romstack.integrators.internal;

import dev.romstack.api.Entries;
import dev.romstack.api.Input;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;

/** Models and inputs whose solutions are known. */
final class Problems {
    static final Input NONE = (t, u) -> u[0] = 0;

    private Problems() {}

    interface Term {
        void add(double[] x, double[] sum);
    }

    interface Derivative {
        void visit(double[] x, Entries.Visitor entries);
    }

    static DenseMatrix matrix(int rows, double... byColumn) {
        return new DenseMatrix(rows, byColumn.length / rows, byColumn, false);
    }

    static Model nonlinear(LinearSystem linear, Term term, Derivative derivative) {
        return new NonlinearSystem() {
            @Override
            public LinearSystem linearPart() {
                return linear;
            }

            @Override
            public void addNonlinearTerm(double[] x, double[] sum) {
                term.add(x, sum);
            }

            @Override
            public void jacobian(double[] x, Entries.Visitor entries) {
                derivative.visit(x, entries);
            }
        };
    }

    /** x' = rate (u − x), from rest. */
    static LinearSystem lag(double rate) {
        return LinearSystem.of(matrix(1, -rate), matrix(1, rate), matrix(1, 1));
    }

    /** x' = f(x) + u. */
    static Model scalar(double x0, DoubleUnaryOperator f, DoubleUnaryOperator slope) {
        return nonlinear(
                LinearSystem.of(matrix(1, 0), matrix(1, 1), matrix(1, 1)).withX0(new double[] {x0}),
                (x, sum) -> sum[0] += f.applyAsDouble(x[0]),
                (x, entries) -> entries.accept(0, 0, slope.applyAsDouble(x[0])));
    }

    /** An input with declared breaks, in ascending order. */
    static Input withBreaks(DoubleUnaryOperator value, double... breaks) {
        return new Input() {
            @Override
            public void evaluate(double t, double[] u) {
                u[0] = value.applyAsDouble(t);
            }

            @Override
            public double nextBreak(double t) {
                return Arrays.stream(breaks)
                        .filter(time -> time > t)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY);
            }
        };
    }

    /** Linear finite elements for heat on (0, 1), forced in the shape of the first mode, sin(π z). */
    static LinearSystem rod(int n) {
        double h = 1.0 / (n + 1);
        SparseBuilder a = new SparseBuilder(n, n);
        SparseBuilder e = new SparseBuilder(n, n);
        double[] b = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
                a.add(i, j, (i == j ? -2 : 1) / h);
                e.add(i, j, (i == j ? 4 : 1) * h / 6);
                b[i] += (i == j ? 4 : 1) * h / 6 * Math.sin(Math.PI * (j + 1) * h);
            }
        }
        return LinearSystem.of(a.build(), matrix(n, b), new DenseMatrix(1, n)).withE(e.build());
    }

    /** The middle node of the rod, for odd n and u = 1. */
    static double rodStepResponse(int n, double t) {
        double h = 1.0 / (n + 1);
        double rate = 12 * Math.pow(Math.sin(Math.PI * h / 2) / h, 2) / (2 + Math.cos(Math.PI * h));
        return (1 - Math.exp(-rate * t)) / rate;
    }

    /** Nonlinear, with a full unsymmetric E. Under {@link #MANUFACTURED_INPUT} its solution is {@link #manufactured}. */
    static Model coupled() {
        LinearSystem linear = LinearSystem.of(matrix(2, -1, -2, 1, -0.5), matrix(2, 1, 0, 0, 1), matrix(1, 1, 0))
                .withE(matrix(2, 2, 0.5, 1, 3))
                .withX0(manufactured(0));
        return nonlinear(
                linear,
                (x, sum) -> {
                    sum[0] += x[0] * x[1];
                    sum[1] -= x[0] * x[0] * x[0];
                },
                (x, entries) -> {
                    entries.accept(0, 0, x[1]);
                    entries.accept(0, 1, x[0]);
                    entries.accept(1, 0, -3 * x[0] * x[0]);
                });
    }

    static double[] manufactured(double t) {
        return new double[] {Math.sin(2 * t + 1), Math.exp(-t)};
    }

    static final Input MANUFACTURED_INPUT = (t, u) -> {
        double p = Math.sin(2 * t + 1);
        double q = Math.exp(-t);
        double rate = 2 * Math.cos(2 * t + 1);
        u[0] = 2 * rate - q - (-p + q + p * q);
        u[1] = 0.5 * rate - 3 * q - (-2 * p - 0.5 * q - p * p * p);
    };
}
