package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.SaddleMarch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** A saddle-point system that is given by arrays, and can be stored as them again. */
final class FileFlow implements SaddlePointSystem {
    private final Operators operators;
    private final int[] prescribed;
    private final double[] start;
    private final Loads loads;
    private final Outputs outputs;
    private final TimeGrid grid;
    private final boolean steady;
    private final double[] time = new double[1];

    FileFlow(Operators operators, int[] prescribed, double[] start, Loads loads, Outputs outputs, TimeGrid grid) {
        this.operators = operators;
        this.prescribed = prescribed;
        this.start = start;
        this.loads = loads;
        this.outputs = outputs;
        this.grid = grid;
        steady = loads.areSteady();
    }

    @Override
    public Matrix mass() {
        return operators.mass();
    }

    @Override
    public Matrix stiffness() {
        return operators.stiffness();
    }

    @Override
    public Matrix constraint() {
        return operators.constraint();
    }

    @Override
    public Optional<Matrix> pressureMass() {
        return operators.pressureMass();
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
    public boolean hasSteadyData() {
        return steady;
    }

    @Override
    public Outputs outputs() {
        return outputs;
    }

    @Override
    public double end() {
        return grid.end();
    }

    @Override
    public int steps() {
        return grid.steps();
    }

    @Override
    public void data(double t, double[] force, double[] flux, double[] values) {
        Arrays.fill(force, 0);
        Arrays.fill(flux, 0);
        Arrays.fill(values, 0);
        time[0] = t;
        for (int load = 0; load < loads.count(); load++) {
            double amplitude = loads.amplitudes().get(load).at(time);
            addColumn(amplitude, loads.force(), load, force);
            addColumn(amplitude, loads.flux(), load, flux);
            addColumn(amplitude, loads.values(), load, values);
        }
    }

    private static void addColumn(double factor, CompColMatrix matrix, int column, double[] sum) {
        int[] starts = matrix.getColumnPointers();
        int[] rows = matrix.getRowIndices();
        double[] entries = matrix.getData();
        for (int k = starts[column]; k < starts[column + 1]; k++) {
            sum[rows[k]] += factor * entries[k];
        }
    }

    @Override
    public void run(int steps, Experiment.Observer observer, Context context) {
        SaddleMarch.run(this, steps, observer, context);
    }

    @Override
    public List<Variable> variables() {
        List<Variable> variables = new ArrayList<>(List.of(
                new Variable.OfMatrix("M", mass()),
                new Variable.OfMatrix("A", stiffness()),
                new Variable.OfMatrix("B", constraint())));
        pressureMass().ifPresent(w -> variables.add(new Variable.OfMatrix("Mp", w)));
        variables.add(new Variable.OfVector("u0", start));
        if (prescribed.length > 0) {
            double[] mask = new double[start.length];
            Arrays.stream(prescribed).forEach(i -> mask[i] = 1);
            variables.add(new Variable.OfVector("prescribed", mask));
        }
        variables.addAll(loads.variables());
        variables.addAll(List.of(
                new Variable.OfMatrix("Cu", outputs.velocity()),
                new Variable.OfMatrix("Cp", outputs.pressure()),
                new Variable.OfMatrix("Cr", outputs.residual()),
                new Variable.OfText(OutputReader.NAMES, String.join("\n", outputs.names())),
                new Variable.OfScalar("t_end", end()),
                new Variable.OfScalar("steps", steps())));
        return variables;
    }
}
