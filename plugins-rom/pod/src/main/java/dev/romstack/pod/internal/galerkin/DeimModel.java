package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** A reduced model whose nonlinear term is out · g(in · xr), where g is a few rows of the full model's f. */
final class DeimModel implements NonlinearSystem {
    static final String POINTS = "deim_rows";
    static final String STATES = "deim_states";
    static final String IN = "deim_in";
    static final String OUT = "deim_out";
    static final String PROBE = "deim_probe";
    static final String PROBE_VALUE = "deim_probe_value";

    private final LinearSystem linear;
    private final Deim deim;
    private final Rows rows;
    private final DenseMatrix in;

    /** A reduced state at which the stored model records g, so that loading can tell whether f has changed. */
    private final double[] probe;

    private final ThreadLocal<Work> work;

    /** The rows of {@code in} are those of V for the states that g needs. */
    DeimModel(LinearSystem linear, Deim deim, Rows rows, DenseMatrix in, double[] probe) {
        this.linear = linear;
        this.deim = deim;
        this.rows = rows;
        this.in = in;
        this.probe = probe;
        double[] inByRows = Dense.transpose(in).getData();
        this.work =
                ThreadLocal.withInitial(() -> new Work(inByRows, linear.order(), in.numRows(), deim.points().length));
    }

    @Override
    public LinearSystem linearPart() {
        return linear;
    }

    @Override
    public void addNonlinearTerm(double[] x, double[] sum) {
        Work own = work.get();
        rows.evaluate(own.lift(x), own.values);
        addProjected(own.values, 0, sum);
    }

    @Override
    public void jacobian(double[] x, Entries.Visitor entries) {
        Work own = work.get();
        Arrays.fill(own.slopes, 0);
        rows.jacobian(own.lift(x), own);
        for (int column = 0; column < x.length; column++) {
            Arrays.fill(own.column, 0);
            addProjected(own.slopes, column * own.values.length, own.column);
            for (int row = 0; row < x.length; row++) {
                entries.accept(row, column, own.column[row]);
            }
        }
    }

    @Override
    public List<Variable> variables() {
        List<Variable> variables = new ArrayList<>(linear.variables());
        variables.add(new Variable.OfVector(
                POINTS, Arrays.stream(deim.points()).asDoubleStream().toArray()));
        variables.add(new Variable.OfVector(
                STATES, Arrays.stream(rows.states()).asDoubleStream().toArray()));
        variables.add(new Variable.OfMatrix(IN, in));
        variables.add(new Variable.OfMatrix(OUT, deim.out()));
        variables.add(new Variable.OfVector(PROBE, probe.clone()));
        variables.add(new Variable.OfVector(PROBE_VALUE, probeValue()));
        return List.copyOf(variables);
    }

    double[] probeValue() {
        double[] values = new double[deim.points().length];
        rows.evaluate(work.get().lift(probe), values);
        return values;
    }

    /** Adds out times the vector that starts at the offset. */
    private void addProjected(double[] atPoints, int offset, double[] sum) {
        double[] out = deim.out().getData();
        int r = linear.order();
        for (int point = 0; point < deim.points().length; point++) {
            double value = atPoints[offset + point];
            for (int row = 0; row < r; row++) {
                sum[row] += out[point * r + row] * value;
            }
        }
    }

    /** One thread's arrays. As a visitor it sums the slopes ∂g/∂xr. */
    private static final class Work implements Entries.Visitor {
        private final double[] inByRows;
        private final double[] states;
        private final double[] values;
        private final double[] slopes;
        private final double[] column;

        Work(double[] inByRows, int order, int stateCount, int points) {
            this.inByRows = inByRows;
            states = new double[stateCount];
            values = new double[points];
            slopes = new double[points * order];
            column = new double[order];
        }

        double[] lift(double[] x) {
            for (int state = 0; state < states.length; state++) {
                double sum = 0;
                for (int k = 0; k < x.length; k++) {
                    sum += inByRows[state * x.length + k] * x[k];
                }
                states[state] = sum;
            }
            return states;
        }

        @Override
        public void accept(int point, int state, double value) {
            for (int k = 0; k < column.length; k++) {
                slopes[k * values.length + point] += value * inByRows[state * column.length + k];
            }
        }
    }
}
