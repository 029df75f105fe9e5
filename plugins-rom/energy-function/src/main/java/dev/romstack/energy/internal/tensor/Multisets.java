package dev.romstack.energy.internal.tensor;

import java.util.Arrays;

/** Counts and numbers the ascending tuples of indices below a bound. */
final class Multisets {
    /** Entry [k][i] counts the tuples of length k whose indices are all below i. */
    private final int[][] counts;

    private final int bound;

    Multisets(int bound, int length) {
        this.bound = bound;
        this.counts = new int[length + 1][bound + 1];
        for (int i = 0; i <= bound; i++) {
            counts[0][i] = 1;
            for (int k = 1; k <= length && i > 0; k++) {
                counts[k][i] = Math.addExact(counts[k][i - 1], counts[k - 1][i]);
            }
        }
    }

    /** (bound + length − 1) choose length. */
    static double count(int bound, int length) {
        double count = 1;
        for (int k = 1; k <= length; k++) {
            count = count * (bound + k - 1.0) / k;
        }
        return count;
    }

    /** In how many distinct orders an ascending tuple can be written. */
    static double orderings(int[] tuple) {
        double count = 1;
        for (int k = 1, repeats = 1; k < tuple.length; k++) {
            repeats = tuple[k] == tuple[k - 1] ? repeats + 1 : 1;
            count = count * (k + 1) / repeats;
        }
        return count;
    }

    /** How many tuples of this length have all indices below the limit. */
    int below(int limit, int length) {
        return counts[length][limit];
    }

    /** The place of a tuple when the last index varies slowest. */
    int colexicographic(int[] tuple) {
        int place = 0;
        for (int k = 0; k < tuple.length; k++) {
            place += counts[k + 1][tuple[k]];
        }
        return place;
    }

    /** The place of a tuple when the first index varies slowest. */
    int lexicographic(int[] tuple) {
        int place = counts[tuple.length][bound] - 1;
        for (int k = 0; k < tuple.length; k++) {
            place -= counts[tuple.length - k][bound - 1 - tuple[k]];
        }
        return place;
    }

    /** Every tuple of this length, in lexicographic order. */
    int[][] list(int length) {
        int[][] tuples = new int[counts[length][bound]][];
        tuples[0] = new int[length];
        for (int place = 1; place < tuples.length; place++) {
            int[] next = tuples[place - 1].clone();
            int k = length - 1;
            while (next[k] == bound - 1) {
                k--;
            }
            Arrays.fill(next, k, length, next[k] + 1);
            tuples[place] = next;
        }
        return tuples;
    }
}
