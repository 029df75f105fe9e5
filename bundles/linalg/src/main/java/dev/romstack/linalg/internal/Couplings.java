package dev.romstack.linalg.internal;

import dev.romstack.api.Entries;
import java.util.Arrays;
import no.uib.cipr.matrix.Matrix;

/** The sizes of the entries of a square matrix, as a graph on the states. */
final class Couplings {
    /** The entries off the diagonal of each row, or of each column: where they stand in it, and their sizes. */
    static final class Lines {
        final int[] starts;
        final int[] others;
        final double[] sizes;

        private Lines(Matrix a, boolean byRow) {
            int n = a.numRows();
            starts = new int[n + 1];
            Entries.forEach(a, (i, j, value) -> starts[(byRow ? i : j) + 1] += i != j && value != 0 ? 1 : 0);
            for (int i = 0; i < n; i++) {
                starts[i + 1] += starts[i];
            }
            others = new int[starts[n]];
            sizes = new double[starts[n]];
            int[] next = starts.clone();
            Entries.forEach(a, (i, j, value) -> {
                if (i != j && value != 0) {
                    int place = next[byRow ? i : j]++;
                    others[place] = byRow ? j : i;
                    sizes[place] = Math.abs(value);
                }
            });
        }
    }

    private static final int MAX_SWEEPS = 100;

    final int order;
    final Lines rows;
    final Lines columns;

    /** Σⱼ √|aᵢⱼ aⱼᵢ|, a rate for each state that no scaling changes; the mean rate where it is zero. */
    final double[] rates;

    private final double[] diagonal;
    private final boolean[] integrators;

    /** @param leastRate 1 in discrete time, else 0; it is added to the size of each diagonal entry */
    Couplings(Matrix a, double leastRate) {
        order = a.numRows();
        rows = new Lines(a, true);
        columns = new Lines(a, false);
        diagonal = new double[order];
        Arrays.setAll(diagonal, i -> leastRate + Math.abs(a.get(i, i)));
        integrators = new boolean[order];
        for (int i = 0; i < order; i++) {
            integrators[i] = a.get(i, i) == leastRate;
        }
        rates = rates();
    }

    /** The Frobenius norm of D⁻¹AD. */
    double norm(double[] units) {
        double unit = Lapack.powerOfTwo(meanRate());
        double sum = 0;
        for (int i = 0; i < order; i++) {
            sum += Math.pow(diagonal[i] / unit, 2);
            for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
                double size = rows.sizes[k] / unit * (units[rows.others[k]] / units[i]);
                sum += size * size;
            }
        }
        return unit * Math.sqrt(sum);
    }

    /** Whether the state's own entry puts it on the stability boundary at the frequency zero. */
    boolean isIntegrator(int state) {
        return integrators[state];
    }

    double meanRate() {
        return Arrays.stream(rates).average().orElse(0);
    }

    /**
     * Osborne's iteration in the 1-norm, by powers of two. It leaves a state alone whose row and column are within a
     * factor of three, so it keeps good units as they are, but also units that drift along a chain.
     */
    double[] evenUnits() {
        double[] units = Diagonal.ones(order);
        double[] inverse = Diagonal.ones(order);
        boolean changed = true;
        for (int sweeps = 0; changed && sweeps < MAX_SWEEPS; sweeps++) {
            changed = false;
            for (int i = 0; i < order; i++) {
                double row = diagonal[i] + sum(rows, i, units, inverse[i]);
                double column = diagonal[i] + sum(columns, i, inverse, units[i]);
                // The rate stands in for a missing diagonal, so that one-way couplings shrink to it and no further.
                double floor = row == 0 || column == 0 ? rates[i] : 0;
                double ratio = (row + floor) / (column + floor);
                if (Double.isFinite(ratio) && ratio > 0 && (ratio > 3 || 3 * ratio < 1)) {
                    units[i] = Math.scalb(units[i], (int) Math.round(Math.log(ratio) / Math.log(4)));
                    inverse[i] = 1 / units[i];
                    changed = true;
                }
            }
        }
        return units;
    }

    /** For each state, a label shared by the states that it is connected with in either direction. */
    int[] blocks() {
        int[] states = new int[order];
        Arrays.setAll(states, i -> i);
        return flood(states, rows, columns);
    }

    /** For each state, a label shared by the states that lie on a loop with it, by Kosaraju's algorithm. */
    int[] loops() {
        int[] lastFinishedFirst = new int[order];
        int[] next = rows.starts.clone();
        int[] path = new int[order];
        boolean[] seen = new boolean[order];
        int unfinished = order;
        for (int start = 0; start < order; start++) {
            int depth = seen[start] ? -1 : 0;
            path[0] = start;
            seen[start] = true;
            while (depth >= 0) {
                int i = path[depth];
                if (next[i] == rows.starts[i + 1]) {
                    lastFinishedFirst[--unfinished] = i;
                    depth--;
                } else {
                    int j = rows.others[next[i]++];
                    if (!seen[j]) {
                        seen[j] = true;
                        path[++depth] = j;
                    }
                }
            }
        }
        return flood(lastFinishedFirst, columns);
    }

    /** Labels each state with the first of the starts that reaches it. */
    private int[] flood(int[] starts, Lines... directions) {
        int[] labels = new int[order];
        Arrays.fill(labels, -1);
        int[] queue = new int[order];
        for (int start : starts) {
            int size = 0;
            if (labels[start] < 0) {
                labels[start] = start;
                queue[size++] = start;
            }
            for (int head = 0; head < size; head++) {
                for (Lines lines : directions) {
                    for (int k = lines.starts[queue[head]]; k < lines.starts[queue[head] + 1]; k++) {
                        if (labels[lines.others[k]] < 0) {
                            labels[lines.others[k]] = start;
                            queue[size++] = lines.others[k];
                        }
                    }
                }
            }
        }
        return labels;
    }

    private static double sum(Lines lines, int line, double[] weights, double own) {
        double sum = 0;
        for (int k = lines.starts[line]; k < lines.starts[line + 1]; k++) {
            sum += lines.sizes[k] * (weights[lines.others[k]] * own);
        }
        return sum;
    }

    private double[] rates() {
        double[] sums = diagonal.clone();
        double[] mirrors = new double[order];
        for (int i = 0; i < order; i++) {
            for (int k = columns.starts[i]; k < columns.starts[i + 1]; k++) {
                mirrors[columns.others[k]] = Math.sqrt(columns.sizes[k]);
            }
            for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
                sums[i] += Math.sqrt(rows.sizes[k]) * mirrors[rows.others[k]];
            }
            for (int k = columns.starts[i]; k < columns.starts[i + 1]; k++) {
                mirrors[columns.others[k]] = 0;
            }
        }
        double mean = Arrays.stream(sums).average().orElse(0);
        double standIn = mean > 0
                ? mean
                : Math.exp(Arrays.stream(rows.sizes).map(Math::log).average().orElse(0));
        return Arrays.stream(sums).map(rate -> rate > 0 ? rate : standIn).toArray();
    }
}
