package dev.romstack.energy.internal.tensor;

import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.PolynomialSystem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The terms of one degree p of a model, as a sparse symmetric tensor for each row that has any. Each is a tree: the
 * children of a polynomial q of degree j are its derivatives ∂q/∂xₛ / j that are not zero, so that q = Σₛ xₛ childₛ.
 */
public final class SparseTerm {
    /** A leaf's state and value, with its share of the nodes above and of the copies made while building. */
    private static final int BYTES_PER_LEAF = 48;

    private final int[] rows;

    /** By degree: the state by which each node was derived from its parent. */
    private final int[][] states;

    /** By degree: where each node's children start among the nodes of one degree less, and then where they end. */
    private final int[][] children;

    private final double[] leaves;

    private SparseTerm(int[] rows, Growth tree) {
        this.rows = rows;
        this.states =
                Arrays.stream(tree.states).map(level -> level.build().toArray()).toArray(int[][]::new);
        this.children = Arrays.stream(tree.children)
                .map(level -> level.build().toArray())
                .toArray(int[][]::new);
        this.leaves = tree.leaves.build().toArray();
    }

    /**
     * Reads the term of a model.
     *
     * @throws InputException if it does not fit in memory
     */
    public static SparseTerm of(PolynomialSystem model, int degree) {
        int[] counts = new int[model.order()];
        double[] leaves = {0};
        model.forEach(degree, (row, value, factors) -> {
            counts[row]++;
            leaves[0] += Multisets.orderings(factors);
        });
        requireRoom(leaves[0], degree);
        int[] rows =
                IntStream.range(0, counts.length).filter(row -> counts[row] > 0).toArray();
        int[][] monomials =
                Arrays.stream(counts).mapToObj(count -> new int[count * degree]).toArray(int[][]::new);
        double[][] values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        model.forEach(degree, (row, value, factors) -> {
            values[row][--counts[row]] = value;
            System.arraycopy(factors, 0, monomials[row], counts[row] * degree, degree);
        });
        Growth tree = new Growth(degree);
        for (int row : rows) {
            tree.add(degree, monomials[row], values[row]);
        }
        return new SparseTerm(rows, tree);
    }

    public int degree() {
        return states.length;
    }

    /** The rows that have a term, ascending. */
    public int[] rows() {
        return rows.clone();
    }

    /** The term at each column of the states, with all n rows. */
    public DenseMatrix values(DenseMatrix x) {
        DenseMatrix values = new DenseMatrix(x.numRows(), x.numColumns());
        for (int column = 0; column < x.numColumns(); column++) {
            for (int node = 0; node < rows.length; node++) {
                values.set(rows[node], column, value(degree(), node, x.getData(), column * x.numRows()));
            }
        }
        return values;
    }

    /** The polynomials z ↦ fᵢ(V z), one for each of {@link #rows}. */
    public Forms substituted(DenseMatrix v, Blocks blocks) {
        return new Substitution(this, v, blocks);
    }

    /** The numbers that one thread holds while it makes tiles of {@link #substituted}. */
    public double workingEntries(Blocks blocks) {
        return IntStream.range(0, degree())
                .mapToDouble(level -> nodes(level) * Math.pow(blocks.widest(), level))
                .sum();
    }

    int nodes(int level) {
        return level == degree() ? rows.length : states[level].length;
    }

    int state(int level, int node) {
        return states[level][node];
    }

    int firstChild(int level, int node) {
        return children[level][node];
    }

    double[] leaves() {
        return leaves;
    }

    private double value(int level, int node, double[] x, int offset) {
        if (level == 0) {
            return leaves[node];
        }
        double sum = 0;
        for (int child = children[level][node]; child < children[level][node + 1]; child++) {
            sum += x[offset + states[level - 1][child]] * value(level - 1, child, x, offset);
        }
        return sum;
    }

    private static void requireRoom(double leaves, int degree) {
        String what = "Writing out the model's term of degree " + degree + " as a symmetric tensor";
        String remedy = "An energy of degree " + degree + " or less does not need it.";
        Memory.require(BYTES_PER_LEAF * leaves, what, remedy);
        if (leaves * degree > Integer.MAX_VALUE - 8) {
            throw new InputException(what + " takes more than 2^31 indices, which is the limit. " + remedy);
        }
    }

    /** Grows the trees depth first, which keeps the children of a node together. */
    private static final class Growth {
        final IntStream.Builder[] states;
        final IntStream.Builder[] children;
        final DoubleStream.Builder leaves = DoubleStream.builder();
        private final int[] nodes;

        Growth(int degree) {
            this.states = new IntStream.Builder[degree];
            this.children = new IntStream.Builder[degree + 1];
            this.nodes = new int[degree];
            Arrays.setAll(states, level -> IntStream.builder());
            Arrays.setAll(children, level -> IntStream.builder().add(0));
        }

        void add(int degree, int[] monomials, double[] values) {
            if (degree == 0) {
                leaves.add(values[0]);
                return;
            }
            // Each state of each monomial, at its first place there, ordered by state.
            long[] places = IntStream.range(0, monomials.length)
                    .filter(place -> place % degree == 0 || monomials[place] != monomials[place - 1])
                    .mapToLong(place -> (long) monomials[place] << 32 | place)
                    .sorted()
                    .toArray();
            for (int from = 0, to = 0; from < places.length; from = to) {
                int state = (int) (places[from] >> 32);
                while (to < places.length && places[to] >> 32 == state) {
                    to++;
                }
                states[degree - 1].add(state);
                nodes[degree - 1]++;
                addDerivative(degree, monomials, values, Arrays.copyOfRange(places, from, to));
            }
            children[degree].add(nodes[degree - 1]);
        }

        private void addDerivative(int degree, int[] monomials, double[] values, long[] places) {
            int[] lower = new int[places.length * (degree - 1)];
            double[] slopes = new double[places.length];
            for (int k = 0, filled = 0; k < places.length; k++) {
                int place = (int) places[k];
                int power = 0;
                for (int other = place - place % degree, end = other + degree; other < end; other++) {
                    power += monomials[other] == monomials[place] ? 1 : 0;
                    if (other != place) {
                        lower[filled++] = monomials[other];
                    }
                }
                slopes[k] = values[place / degree] * power / degree;
            }
            add(degree - 1, lower, slopes);
        }
    }
}
