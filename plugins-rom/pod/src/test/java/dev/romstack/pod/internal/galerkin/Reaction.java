package dev.romstack.pod.internal.galerkin;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NonlinearSystem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rod with the source −3 sin(2 w), taken at the mean w of a node and its neighbour. It counts its work. */
final class Reaction implements NonlinearSystem {
    private final LinearSystem linear;
    private final boolean offersRows;
    long rowsEvaluated;
    int statesNeeded;

    Reaction(int n, boolean offersRows) {
        this.linear = Runs.rod(n);
        this.offersRows = offersRows;
    }

    @Override
    public LinearSystem linearPart() {
        return linear;
    }

    @Override
    public void addNonlinearTerm(double[] x, double[] sum) {
        for (int row = 0; row < x.length; row++) {
            sum[row] += value(x[row], x[next(row)]);
        }
    }

    @Override
    public void jacobian(double[] x, Entries.Visitor entries) {
        for (int row = 0; row < x.length; row++) {
            double slope = slope(x[row], x[next(row)]);
            entries.accept(row, row, slope);
            entries.accept(row, next(row), slope);
        }
    }

    @Override
    public Rows rows(int[] chosen, Context context) {
        if (!offersRows) {
            return NonlinearSystem.super.rows(chosen, context);
        }
        int[] states = Arrays.stream(chosen)
                .flatMap(row -> IntStream.of(row, next(row)))
                .sorted()
                .distinct()
                .toArray();
        int[] left = Arrays.stream(chosen)
                .map(row -> Arrays.binarySearch(states, row))
                .toArray();
        int[] right = Arrays.stream(chosen)
                .map(row -> Arrays.binarySearch(states, next(row)))
                .toArray();
        statesNeeded = states.length;
        return new Rows() {
            @Override
            public int[] states() {
                return states;
            }

            @Override
            public void evaluate(double[] values, double[] rows) {
                for (int k = 0; k < rows.length; k++) {
                    rows[k] = value(values[left[k]], values[right[k]]);
                }
            }

            @Override
            public void jacobian(double[] values, Entries.Visitor entries) {
                for (int k = 0; k < left.length; k++) {
                    double slope = slope(values[left[k]], values[right[k]]);
                    entries.accept(k, left[k], slope);
                    entries.accept(k, right[k], slope);
                }
            }
        };
    }

    private int next(int row) {
        return row + 1 < order() ? row + 1 : row - 1;
    }

    private double value(double left, double right) {
        rowsEvaluated++;
        return -3 * Math.sin(left + right) / order();
    }

    private double slope(double left, double right) {
        rowsEvaluated++;
        return -3 * Math.cos(left + right) / order();
    }
}
