package dev.romstack.api;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/** Multiplies out products of linear forms into the monomials of the states. */
final class Expansion {
    private static final int BLOCK_ENTRIES = 1 << 19;
    private static final int MIN_BLOCK = 8;
    private static final String REMEDY = "Choose a lower order.";

    private final int degree;

    /** Entry [d][j N + m] is the number of x[j] times the m-th of the N monomials of degree d. */
    private final int[][] successors;

    private final double[][] partialProducts;
    private final int[] monomials;

    private Expansion(int order, int degree) {
        this.degree = degree;
        this.successors = new int[degree][];
        this.partialProducts = new double[degree][];
        int[] lower = {};
        int count = 1;
        for (int d = 0; d < degree; d++) {
            Tuples higher = new Tuples(d + 1);
            int[] tuple = new int[d + 1];
            successors[d] = new int[count * order];
            partialProducts[d] = new double[count];
            for (int state = 0; state < order; state++) {
                for (int m = 0; m < count; m++) {
                    System.arraycopy(lower, m * d, tuple, 0, d);
                    tuple[d] = state;
                    Arrays.sort(tuple);
                    successors[d][state * count + m] = higher.number(tuple);
                }
            }
            lower = higher.toArray();
            count = higher.count();
        }
        partialProducts[0][0] = 1;
        this.monomials = lower;
    }

    /** The number of monomials of this degree: (order + degree − 1) choose degree. */
    static double monomialCount(int order, int degree) {
        double count = 1;
        for (int d = 1; d <= degree; d++) {
            count = count * (order + d - 1.0) / d;
        }
        return count;
    }

    /**
     * The plain term with every monomial that equals a factored one.
     *
     * @param coefficients gives the factored term's coefficients from one monomial up to another
     */
    static Term dense(
            int degree,
            int[] factors,
            Columns forms,
            BiFunction<Integer, Integer, DenseMatrix> coefficients,
            DoubleConsumer progress) {
        int order = forms.height();
        requireRoom(monomialCount(order, degree) * (order + 2.0 * degree + MIN_BLOCK), order, degree);
        Expansion expansion = new Expansion(order, degree);
        int count = expansion.monomials.length / degree;
        int products = factors.length / degree;
        int block = Math.max(MIN_BLOCK, BLOCK_ENTRIES / count);
        DenseMatrix sum = new DenseMatrix(order, count);
        DenseMatrix expanded = new DenseMatrix(count, Math.min(block, products));
        for (int from = 0; from < products; from += block) {
            progress.accept((double) from / products);
            int to = Math.min(products, from + block);
            expanded = to - from == expanded.numColumns() ? expanded : new DenseMatrix(count, to - from);
            for (int product = from; product < to; product++) {
                expansion.multiplyOut(forms, factors, product, expanded.getData(), (product - from) * count);
            }
            coefficients.apply(from, to).transBmultAdd(expanded, sum);
        }
        return new Term(degree, expansion.monomials, Columns.of(sum), null);
    }

    /** The term itself if it is plain, else the plain term that equals it. */
    static Term plain(Term term) {
        Columns forms = term.forms();
        if (forms == null) {
            return term;
        }
        int n = term.order();
        int degree = term.degree();
        double entries = 0;
        for (int monomial = 0; monomial < term.monomials(); monomial++) {
            double choices = term.coefficients().size(monomial);
            for (int k = monomial * degree; k < (monomial + 1) * degree; k++) {
                choices *= forms.size(term.factors()[k]);
            }
            entries += choices;
        }
        if (entries >= n * monomialCount(n, degree)) {
            return dense(degree, term.factors(), forms, term.coefficients()::dense, fraction -> {});
        }
        requireRoom(entries * (4 + degree), n, degree);
        TermBuilder sparse = new TermBuilder(n, degree);
        int[] states = new int[degree];
        term.forEach((row, value, chosen) -> enumerate(forms, chosen, 0, row, value, states, sparse));
        return sparse.build();
    }

    /** Refuses so many numbers if they fit neither the memory nor an array. */
    static void requireRoom(double numbers, int order, int degree) {
        String what = "The term of degree " + degree + " in " + order + " states";
        Memory.require(Double.BYTES * numbers, what, REMEDY);
        if (numbers > Integer.MAX_VALUE - 8) {
            throw new InputException(what + " has more than 2^31 coefficients, which is the limit. " + REMEDY);
        }
    }

    private static void enumerate(
            Columns forms, int[] chosen, int depth, int row, double value, int[] states, TermBuilder sum) {
        if (depth == chosen.length) {
            sum.add(row, value, states);
            return;
        }
        for (int k = 0; k < forms.size(chosen[depth]); k++) {
            states[depth] = forms.row(chosen[depth], k);
            enumerate(forms, chosen, depth + 1, row, value * forms.value(chosen[depth], k), states, sum);
        }
    }

    private void multiplyOut(Columns forms, int[] factors, int product, double[] result, int resultOffset) {
        for (int d = 0; d < degree; d++) {
            boolean last = d + 1 == degree;
            double[] lower = partialProducts[d];
            double[] higher = last ? result : partialProducts[d + 1];
            int offset = last ? resultOffset : 0;
            Arrays.fill(higher, offset, offset + (last ? monomials.length / degree : higher.length), 0);
            int form = factors[product * degree + d];
            int[] successor = successors[d];
            for (int k = 0; k < forms.size(form); k++) {
                int start = forms.row(form, k) * lower.length;
                double weight = forms.value(form, k);
                for (int m = 0; m < lower.length; m++) {
                    higher[offset + successor[start + m]] += weight * lower[m];
                }
            }
        }
    }
}
