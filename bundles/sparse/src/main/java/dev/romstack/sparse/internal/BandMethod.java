package dev.romstack.sparse.internal;

import dev.romstack.api.Memory;
import dev.romstack.api.SparseBuilder;
import dev.romstack.blas.Backend;
import java.util.Arrays;
import org.netlib.util.intW;

/** LAPACK's banded LU after a breadth-first ordering. */
final class BandMethod implements ShiftedPencil.Method {
    private final int[] position;
    private int band;

    BandMethod(Pattern pattern) {
        int n = pattern.size;
        SparseBuilder both = new SparseBuilder(n, n);
        for (int j = 0; j < n; j++) {
            for (int k = pattern.starts[j]; k < pattern.starts[j + 1]; k++) {
                both.add(j, pattern.rows[k], 1);
                both.add(pattern.rows[k], j, 1);
            }
        }
        Pattern graph = Pattern.of(both.build());
        position = new int[n];
        Arrays.fill(position, -1);
        int[] queue = new int[n];
        for (int head = 0, tail = 0, seed = 0; head < n; head++) {
            if (head == tail) {
                while (position[seed] >= 0) {
                    seed++;
                }
                position[seed] = tail;
                queue[tail++] = seed;
            }
            for (int k = graph.starts[queue[head]]; k < graph.starts[queue[head] + 1]; k++) {
                if (position[graph.rows[k]] < 0) {
                    position[graph.rows[k]] = tail;
                    queue[tail++] = graph.rows[k];
                }
            }
            band = Math.max(band, tail - 1 - head);
        }
    }

    @Override
    public Inverse invert(Coefficients matrix) {
        Equilibration scaling = Equilibration.general(matrix);
        RefinedInverse inverse = new RefinedInverse(scaling, new Band(matrix));
        if (!inverse.isRegular()) {
            throw inverse.singular();
        }
        return inverse;
    }

    private final class Band implements Decomposition {
        private final int w;
        private final int n;
        private final int half;
        private final int lead;
        private final double[] lu;
        private final double[] column;
        private final int[] pivots;
        private final intW status = new intW(0);
        private double smallest = Double.POSITIVE_INFINITY;
        private int weakest;

        Band(Coefficients matrix) {
            w = matrix.width;
            n = w * position.length;
            half = w * band + w - 1;
            lead = 3 * half + 1;
            Memory.require(8.0 * lead * n, "A banded factorisation", "");
            lu = new double[Math.multiplyExact(lead, n)];
            column = new double[n];
            pivots = new int[n];
            for (int j = 0; j < position.length; j++) {
                for (int k = matrix.pattern.starts[j]; k < matrix.pattern.starts[j + 1]; k++) {
                    int at = w * position[j] * (lead - 1) + 2 * half + w * position[matrix.pattern.rows[k]];
                    lu[at] = matrix.values[w * k];
                    if (w == 2) {
                        lu[at + 1] = matrix.values[2 * k + 1];
                        lu[at + lead - 1] = -lu[at + 1];
                        lu[at + lead] = lu[at];
                    }
                }
            }
            Backend.lapack().dgbtrf(n, n, half, half, lu, lead, pivots, status);
            for (int j = 0; j < position.length; j++) {
                double pivot = Math.abs(lu[w * position[j] * lead + 2 * half]);
                if (pivot < smallest) {
                    smallest = pivot;
                    weakest = j;
                }
            }
        }

        @Override
        public void solve(double[] x, int count, boolean transposed) {
            for (int c = 0; c < count; c++) {
                for (int i = 0; i < n; i++) {
                    column[w * position[i / w] + i % w] =
                            (transposed && i % w == 1 ? -1 : 1) * x[(i / w * count + c) * w + i % w];
                }
                Backend.lapack().dgbtrs(transposed ? "T" : "N", n, half, half, 1, lu, lead, pivots, column, n, status);
                for (int i = 0; i < n; i++) {
                    x[(i / w * count + c) * w + i % w] =
                            (transposed && i % w == 1 ? -1 : 1) * column[w * position[i / w] + i % w];
                }
            }
        }

        @Override
        public double growth() {
            return 1;
        }

        @Override
        public double smallestPivot() {
            return smallest;
        }

        @Override
        public int weakestUnknown() {
            return weakest;
        }
    }
}
