package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InitialValueProblem;
import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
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
    private static final int WORK_MATRICES = 16;

    /** A blow-up, or an input that is not finite, is located to a thousandth of the step. */
    private static final int LOCATING_HALVINGS = 10;

    private static final double CACHE_BYTES = 1 << 28;

    /** The first n rows of the exponential for one step size, column by column. */
    private record Propagator(double h, DenseMatrix rows) {}

    private final InitialValueProblem problem;
    private final Context context;
    private final double[] times;
    private final Heartbeat heartbeat;
    private final InputScan scan;
    private final StandardForm form;
    private final InputPolynomial polynomial;
    private final List<Propagator> propagators = new ArrayList<>();
    private final int n;
    private final double[] state;
    private final double[] next;

    ExactStepper(InitialValueProblem problem, double[] times, Context context) {
        this.problem = problem;
        this.context = context;
        this.times = times;
        this.heartbeat = new Heartbeat(context, times);
        InputSizes sizes = new InputSizes(problem, times);
        this.scan = new InputScan(problem, times, sizes);
        this.form = StandardForm.of(problem.linearPart());
        this.polynomial =
                new InputPolynomial(problem.input(), problem.linearPart().inputs(), sizes);
        this.n = form.order();
        this.state = form.system().x0();
        this.next = new double[n];
    }

    /** The order of the joined system. */
    static double size(LinearSystem system) {
        return system.order() + (double) InputPolynomial.TERMS * system.inputs();
    }

    static double bytes(LinearSystem system) {
        return 8 * size(system) * size(system) * WORK_MATRICES;
    }

    void run(Integrator.Observer observer) {
        double[] toOriginal = form.toOriginalStates(Dense.identity(n)).getData();
        observer.accept(0, problem.linearPart().x0());
        Segment segment = new Segment(problem.input(), times);
        int sample = 1;
        while (segment.advance()) {
            polynomial.restart();
            scan.restart();
            for (double t = segment.start(); t < segment.end(); ) {
                double end = Math.min(times[sample], segment.end());
                // A sample that misses a break only by rounding leaves a sliver, on which the input is ambiguous.
                if (end - t > Segment.rounding(t) || (t == times[sample - 1] && end == times[sample])) {
                    advance(t, end - t, 0);
                }
                t = end;
                if (end == times[sample]) {
                    Arrays.fill(next, 0);
                    addProduct(toOriginal, 0, state);
                    observer.accept(sample++, next);
                }
            }
        }
    }

    private void advance(double t, double h, int halvings) {
        heartbeat.beat(t);
        polynomial.fit(t, h);
        double misfit = polynomial.misfit();
        if (Double.isNaN(misfit) && halvings >= LOCATING_HALVINGS) {
            throw Failures.inputNotFinite(t + h);
        }
        // The limits end the search at a jump that the input did not declare.
        boolean divisible = halvings < MAX_HALVINGS && h > Segment.rounding(t);
        if (Double.isNaN(misfit)
                || (divisible && (misfit > InputPolynomial.tolerance(problem) || scan.hidesDetail(t, h)))) {
            halve(t, h, halvings);
            return;
        }
        double[] rows = propagator(t, h, Math.scalb(4 * Math.ulp(Math.abs(t) + Math.scalb(h, halvings)), -halvings));
        Arrays.fill(next, 0);
        addProduct(rows, 0, state);
        addProduct(rows, n, polynomial.coefficients());
        double size = Equation.size(next);
        if (size <= Failures.LARGEST_STATE) {
            System.arraycopy(next, 0, state, 0, n);
        } else if (halvings < LOCATING_HALVINGS) {
            halve(t, h, halvings);
        } else {
            throw Failures.blowUp(t + h, Double.isNaN(size) ? Double.POSITIVE_INFINITY : size);
        }
    }

    private void halve(double t, double h, int halvings) {
        advance(t, h / 2, halvings + 1);
        advance(t + h / 2, h / 2, halvings + 1);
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
    private double[] propagator(double t, double h, double rounding) {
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
        double done = (t - times[0]) / (times[times.length - 1] - times[0]);
        DenseMatrix rows =
                Dense.block(Exponential.of(joined, () -> context.progress("Simulating", done)), 0, 0, n, size);
        Dense.setBlock(rows, 0, n, Dense.scaled(h * gain, Dense.block(rows, 0, n, n, size - n)));
        if (propagators.size() >= Math.min(256, Math.max(4, CACHE_BYTES / (8.0 * size * size)))) {
            propagators.remove(0);
        }
        propagators.add(new Propagator(h, rows));
        return rows.getData();
    }
}
