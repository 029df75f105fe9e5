package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.InputException;
import dev.romstack.api.Integrator;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Solves x' = A x + B u for a piecewise polynomial u. The polynomial is the output of a chain of integrators, so one
 * exponential of the joined system carries the state over a step. Steps are halved until the polynomial fits the input.
 */
final class ExactStepper {
    private static final int MAX_HALVINGS = 40;
    private static final double BEST_FIT = 1e-12;
    private static final double CACHE_BYTES = 1 << 28;

    /** The first n rows of the exponential for one step size, column by column. */
    private record Propagator(double h, DenseMatrix rows) {}

    private final InitialValueProblem problem;
    private final Context context;
    private final StandardForm form;
    private final InputPolynomial polynomial;
    private final List<Propagator> propagators = new ArrayList<>();
    private final int n;
    private final double[] state;
    private final double[] next;
    private double done;

    ExactStepper(InitialValueProblem problem, Context context) {
        this.problem = problem;
        this.context = context;
        this.form = StandardForm.of(problem.linearPart());
        this.polynomial =
                new InputPolynomial(problem.input(), problem.linearPart().inputs());
        this.n = form.order();
        this.state = form.system().x0();
        this.next = new double[n];
    }

    void run(double[] times, Integrator.Observer observer) {
        double[] toOriginal = form.toOriginalStates(Dense.identity(n)).getData();
        observer.accept(0, problem.linearPart().x0());
        for (int sample = 1; sample < times.length; sample++) {
            done = (sample - 1.0) / times.length;
            for (double t = times[sample - 1]; t < times[sample]; ) {
                double nextBreak = problem.input().nextBreak(t);
                double end = nextBreak > t ? Math.min(nextBreak, times[sample]) : times[sample];
                advance(t, end - t, 0);
                t = end;
            }
            Arrays.fill(next, 0);
            addProduct(toOriginal, 0, state);
            observer.accept(sample, next);
        }
    }

    private void advance(double t, double h, int halvings) {
        context.progress("Simulating", done);
        double misfit = polynomial.fit(t, h);
        if (Double.isNaN(misfit)) {
            throw new InputException(
                    "The input is not finite between t = " + t + " and " + (t + h) + ". Check its definition.");
        }
        // The limit ends the search at a jump that the input did not declare.
        if (misfit > Math.max(problem.relativeTolerance(), BEST_FIT) && halvings < MAX_HALVINGS) {
            advance(t, h / 2, halvings + 1);
            advance(t + h / 2, h / 2, halvings + 1);
            return;
        }
        double[] rows = propagator(h, Math.scalb(4 * Math.ulp(Math.abs(t) + Math.scalb(h, halvings)), -halvings));
        Arrays.fill(next, 0);
        addProduct(rows, 0, state);
        addProduct(rows, n, polynomial.coefficients());
        System.arraycopy(next, 0, state, 0, n);
    }

    private void addProduct(double[] matrix, int firstColumn, double[] factors) {
        for (int column = 0; column < factors.length; column++) {
            int start = (firstColumn + column) * n;
            double factor = factors[column];
            for (int row = 0; row < n; row++) {
                next[row] += matrix[start + row] * factor;
            }
        }
    }

    /** Steps that differ only by the rounding of their end points share an exponential. */
    private double[] propagator(double h, double rounding) {
        for (int i = propagators.size() - 1; i >= 0; i--) {
            if (Math.abs(propagators.get(i).h() - h) <= rounding) {
                return propagators.get(i).rows().getData();
            }
        }
        int m = problem.linearPart().inputs();
        int size = n + InputPolynomial.TERMS * m;
        // B enters with norm 1 and is scaled back below, so that its units do not add squarings.
        double gain = Math.max(Dense.norm(form.b()), Double.MIN_NORMAL);
        DenseMatrix joined = new DenseMatrix(size, size);
        Dense.setBlock(joined, 0, 0, Dense.scaled(h, form.a()));
        Dense.setBlock(joined, 0, n, Dense.scaled(1 / gain, form.b()));
        Dense.setBlock(joined, n, n + m, Dense.identity(size - n - m));
        DenseMatrix rows = Dense.block(Exponential.of(joined), 0, 0, n, size);
        Dense.setBlock(rows, 0, n, Dense.scaled(h * gain, Dense.block(rows, 0, n, n, size - n)));
        if (propagators.size() >= Math.min(256, Math.max(4, CACHE_BYTES / (8.0 * size * size)))) {
            propagators.remove(0);
        }
        propagators.add(new Propagator(h, rows));
        return rows.getData();
    }
}
