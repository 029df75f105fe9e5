package dev.romstack.api;

import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * E x' = A x + B u + F₂ (x ⊗ x) + F₃ (x ⊗ x ⊗ x) + …, y = C x + D u, with terms of any degree.
 *
 * <p>Immutable. The terms are sparse, so nothing grows like nᵖ. After a thread's first call, evaluating f and its
 * Jacobian allocates nothing.
 */
public final class PolynomialSystem implements NonlinearSystem {
    private final LinearSystem linear;

    /** One per degree, ascending. */
    private final Term[] terms;

    private PolynomialSystem(LinearSystem linear, Term[] terms) {
        this.linear = linear;
        this.terms = terms;
    }

    /** Receives the summand {@code value · x[states[0]] · x[states[1]] ⋯} of one row of f; indices count from 0. */
    @FunctionalInterface
    public interface Visitor {
        /** The states ascend, and their array is reused for the next call. */
        void accept(int row, double value, int[] states);
    }

    /** Starts a system with this linear part. */
    public static Builder builder(LinearSystem linearPart) {
        return new Builder(linearPart);
    }

    @Override
    public LinearSystem linearPart() {
        return linear;
    }

    @Override
    public void addNonlinearTerm(double[] x, double[] sum) {
        for (Term term : terms) {
            term.addValue(x, sum);
        }
    }

    @Override
    public void jacobian(double[] x, Entries.Visitor entries) {
        for (Term term : terms) {
            term.jacobian(x, entries);
        }
    }

    /** The degrees that have a term, ascending. */
    public List<Integer> degrees() {
        return Arrays.stream(terms).map(Term::degree).toList();
    }

    /**
     * Visits the summands of one degree, each pair of row and monomial once. A factored term is multiplied out anew on
     * every call.
     *
     * @throws InputException if there is no memory for that
     */
    public void forEach(int degree, Visitor visitor) {
        for (Term term : terms) {
            if (term.degree() == degree) {
                Expansion.plain(term).forEach(visitor);
            }
        }
    }

    /**
     * The system with the given linear part and the exact projection Wᵀ f(V xr). Each term stays factored or becomes a
     * dense symmetric tensor, whichever is cheaper, so its cost has a bound that does not depend on n.
     *
     * @param v n × r, where r is the order of the reduced linear part
     * @param w n × r
     * @throws InputException if the result does not fit in memory
     */
    public PolynomialSystem project(LinearSystem reducedLinear, Matrix v, Matrix w) {
        return projected(reducedLinear, v, w, fraction -> {});
    }

    /** The same projection, which reports its progress and so can be cancelled. */
    public PolynomialSystem project(LinearSystem reducedLinear, Matrix v, Matrix w, Context context) {
        return projected(reducedLinear, v, w, done -> context.progress("Projecting the polynomial terms", done));
    }

    private PolynomialSystem projected(LinearSystem reducedLinear, Matrix v, Matrix w, DoubleConsumer progress) {
        int r = reducedLinear.order();
        for (Matrix basis : List.of(v, w)) {
            if (basis.numRows() != order() || basis.numColumns() != r) {
                throw new IllegalArgumentException("a basis is " + size(basis) + ", not " + order() + " x " + r);
            }
        }
        if (r == 0 || terms.length == 0) {
            return builder(reducedLinear).build();
        }
        TermProjection projection = new TermProjection(v, w);
        return new PolynomialSystem(
                reducedLinear,
                Arrays.stream(terms)
                        .map(term -> projection.apply(term, progress))
                        .toArray(Term[]::new));
    }

    /**
     * The linear part's variables and, for degree 3 say, {@code F3}: n × n³, with x_i x_j x_k in column (i n + j) n + k.
     * It is dense and symmetric for a small dense model, otherwise sparse.
     *
     * <p>A factored term also has {@code F3_out} and {@code F3_in1} to {@code F3_in3}, the arguments of
     * {@link Builder#addFactored}. They stand alone where {@code F3} would be too large.
     */
    @Override
    public List<Variable> variables() {
        List<Variable> variables = new ArrayList<>(linear.variables());
        for (Term term : terms) {
            variables.addAll(TermStorage.variables(term, linear.a() instanceof DenseMatrix));
        }
        return List.copyOf(variables);
    }

    private static String size(Matrix matrix) {
        return matrix.numRows() + " x " + matrix.numColumns();
    }

    /** Sums the terms of f, given in any order. A value that is not finite is an {@link InputException}. */
    public static final class Builder {
        private final LinearSystem linear;
        private final Map<Integer, TermBuilder> terms = new TreeMap<>();

        private Builder(LinearSystem linear) {
            this.linear = linear;
        }

        /** Adds {@code value} times the product of two or more states to a row of f; indices count from 0. */
        public Builder add(int row, double value, int... states) {
            Objects.checkIndex(row, linear.order());
            for (int state : states) {
                Objects.checkIndex(state, linear.order());
            }
            term(states.length).add(row, value, states);
            return this;
        }

        /**
         * Adds out · ((in₁ x) ∘ ⋯ ∘ (inₚ x)), where ∘ multiplies entry by entry.
         *
         * @param out n × m, dense or sparse
         * @param in two or more matrices, each m × n
         */
        public Builder addFactored(Matrix out, List<Matrix> in) {
            int n = linear.order();
            String name = "F" + in.size();
            if (out.numRows() != n) {
                throw new InputException(name + "_out is " + size(out) + ", but it needs " + n
                        + " rows, one per state, and one column per product.");
            }
            for (int k = 0; k < in.size(); k++) {
                if (in.get(k).numRows() != out.numColumns() || in.get(k).numColumns() != n) {
                    throw new InputException(name + "_in" + (k + 1) + " is " + size(in.get(k)) + ", but it must be "
                            + out.numColumns() + " x " + n + ": one row per column of " + name
                            + "_out and one column per state.");
                }
            }
            term(in.size()).addFactored(out, in);
            return this;
        }

        public PolynomialSystem build() {
            return new PolynomialSystem(
                    linear,
                    terms.values().stream()
                            .map(TermBuilder::build)
                            .filter(term -> term.monomials() > 0)
                            .toArray(Term[]::new));
        }

        private TermBuilder term(int degree) {
            if (degree < 2) {
                throw new IllegalArgumentException("a polynomial term needs at least 2 factors, got " + degree);
            }
            return terms.computeIfAbsent(degree, added -> new TermBuilder(linear.order(), added));
        }
    }
}
