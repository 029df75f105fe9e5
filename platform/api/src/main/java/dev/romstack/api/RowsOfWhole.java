package dev.romstack.api;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Picks rows from evaluations of all of f. */
final class RowsOfWhole implements NonlinearSystem.Rows {
    private final NonlinearSystem system;
    private final int[] chosen;
    private final int[] states;

    /** By row of f, its place among the chosen ones, or −1. */
    private final int[] rowPlaces;

    private final ThreadLocal<Work> work;

    RowsOfWhole(NonlinearSystem system, int[] chosen) {
        this.system = system;
        this.chosen = chosen.clone();
        rowPlaces = new int[system.order()];
        Arrays.fill(rowPlaces, -1);
        for (int place = 0; place < chosen.length; place++) {
            rowPlaces[chosen[place]] = place;
        }
        BitSet needed = new BitSet();
        system.jacobian(system.linearPart().x0(), (row, column, value) -> {
            if (rowPlaces[row] >= 0) {
                needed.set(column);
            }
        });
        states = needed.stream().toArray();
        work = ThreadLocal.withInitial(() -> new Work(system.linearPart().x0(), rowPlaces, states));
    }

    @Override
    public int[] states() {
        return states.clone();
    }

    @Override
    public void evaluate(double[] values, double[] rows) {
        Work own = work.get();
        Arrays.fill(own.f, 0);
        system.addNonlinearTerm(own.stateWith(values), own.f);
        for (int place = 0; place < chosen.length; place++) {
            rows[place] = own.f[chosen[place]];
        }
    }

    @Override
    public void jacobian(double[] values, Entries.Visitor entries) {
        Work own = work.get();
        own.target = entries;
        system.jacobian(own.stateWith(values), own);
        own.target = null;
    }

    /** One thread's full state, and its filter for the Jacobian. States that no chosen row needs stay at x0. */
    private static final class Work implements Entries.Visitor {
        private final double[] x;
        private final double[] f;
        private final int[] rowPlaces;
        private final int[] states;
        private Entries.@Nullable Visitor target;

        Work(double[] x0, int[] rowPlaces, int[] states) {
            this.x = x0;
            this.f = new double[x0.length];
            this.rowPlaces = rowPlaces;
            this.states = states;
        }

        double[] stateWith(double[] values) {
            for (int place = 0; place < states.length; place++) {
                x[states[place]] = values[place];
            }
            return x;
        }

        @Override
        public void accept(int row, int column, double value) {
            if (rowPlaces[row] < 0 || target == null) {
                return;
            }
            int place = Arrays.binarySearch(states, column);
            if (place < 0) {
                throw new InputException("The model's Jacobian gained an entry in row " + (row + 1) + ", column "
                        + (column + 1) + " (counting from 1). It must visit the same places for every state.");
            }
            target.accept(rowPlaces[row], place, value);
        }
    }
}
