package dev.romstack.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/** Collects a {@link Term}, merging equal monomials and equal linear forms. */
final class TermBuilder {
    private final int order;
    private final int degree;

    /** Indices below the order are states; the others are linear forms. */
    private final Tuples monomials;

    private final SparseBuilder coefficients;
    private final Map<Form, Integer> forms = new HashMap<>();
    private final int[] sorted;

    /** A linear form by its nonzero weights. */
    private record Form(List<Integer> states, List<Double> weights) {}

    TermBuilder(int order, int degree) {
        this.order = order;
        this.degree = degree;
        this.monomials = new Tuples(degree);
        this.coefficients = new SparseBuilder(order, Integer.MAX_VALUE);
        this.sorted = new int[degree];
    }

    void add(int row, double value, int[] variables) {
        if (!Double.isFinite(value)) {
            throw notFinite(value);
        }
        if (value != 0) {
            System.arraycopy(variables, 0, sorted, 0, degree);
            Arrays.sort(sorted);
            coefficients.add(row, monomials.number(sorted), value);
        }
    }

    /** Adds out · ((in₁ x) ∘ ⋯ ∘ (inₚ x)). A row that picks a single state stays a plain factor. */
    void addFactored(Matrix out, List<Matrix> in) {
        int products = out.numColumns();
        int[][] variables = new int[products][degree];
        double[] scales = new double[products];
        Arrays.fill(scales, 1);
        for (int k = 0; k < degree; k++) {
            Columns rows = rowsOf(in.get(k));
            for (int product = 0; product < products; product++) {
                if (rows.size(product) > 1) {
                    variables[product][k] = order + forms.computeIfAbsent(form(rows, product), added -> forms.size());
                } else if (rows.size(product) == 1) {
                    variables[product][k] = rows.row(product, 0);
                    scales[product] *= rows.value(product, 0);
                } else {
                    scales[product] = 0;
                }
            }
        }
        Entries.forEach(out, (row, product, value) -> add(row, value * scales[product], variables[product]));
    }

    Term build() {
        Columns columns = Columns.of(coefficients.build(monomials.count()));
        int[] factors = monomials.toArray();
        if (forms.isEmpty()) {
            return new Term(degree, factors, columns, null);
        }
        int[] used = Term.renumber(factors);
        Form[] byNumber = new Form[forms.size()];
        forms.forEach((form, number) -> byNumber[number] = form);
        SparseBuilder weights = new SparseBuilder(order, used.length);
        for (int column = 0; column < used.length; column++) {
            Form form = used[column] < order
                    ? new Form(List.of(used[column]), List.of(1.0))
                    : byNumber[used[column] - order];
            for (int k = 0; k < form.states().size(); k++) {
                weights.add(form.states().get(k), column, form.weights().get(k));
            }
        }
        return new Term(degree, factors, columns, Columns.of(weights.build()));
    }

    private Columns rowsOf(Matrix matrix) {
        SparseBuilder transposed = new SparseBuilder(matrix.numColumns(), matrix.numRows());
        Entries.forEach(matrix, (product, state, value) -> {
            if (!Double.isFinite(value)) {
                throw notFinite(value);
            }
            if (value != 0) {
                transposed.add(state, product, value);
            }
        });
        return Columns.of(transposed.build());
    }

    private static Form form(Columns rows, int product) {
        int size = rows.size(product);
        return new Form(
                IntStream.range(0, size).mapToObj(k -> rows.row(product, k)).toList(),
                IntStream.range(0, size).mapToObj(k -> rows.value(product, k)).toList());
    }

    private InputException notFinite(double value) {
        return new InputException("F" + degree + " holds " + value
                + ". Every entry must be finite: check the step that produced F" + degree + ".");
    }
}
