package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Entries;
import dev.romstack.api.InputAffineSystem;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** A model whose drift, input gain and outputs are polynomials. Each has a matrix with a column per leading monomial. */
final class CurvedModel implements InputAffineSystem {
    static final String EXPONENTS = "exponents";
    static final String DRIFT = "drift_terms";
    static final String INPUT = "input_terms";
    static final String OUTPUT = "output_terms";

    private final LinearSystem linear;
    private final Monomials monomials;
    private final DenseMatrix drift;
    private final DenseMatrix input;
    private final DenseMatrix output;
    private final ThreadLocal<double[]> values;
    private final ThreadLocal<double[]> column;

    /** The input's matrix has a block of rows for each input. */
    CurvedModel(LinearSystem linear, Monomials monomials, DenseMatrix drift, DenseMatrix input, DenseMatrix output) {
        this.linear = linear;
        this.monomials = monomials;
        this.drift = drift;
        this.input = input;
        this.output = output;
        int size = monomials.size();
        int order = linear.order();
        values = ThreadLocal.withInitial(() -> new double[size]);
        column = ThreadLocal.withInitial(() -> new double[order]);
    }

    @Override
    public LinearSystem linearPart() {
        return linear;
    }

    @Override
    public void addNonlinearTerm(double[] x, double[] sum) {
        add(drift, 0, 1, valuesAt(x, drift), sum);
    }

    @Override
    public void addInputTerm(double[] x, double[] u, double[] sum) {
        double[] at = valuesAt(x, input);
        for (int j = 0; j < u.length; j++) {
            add(input, j * x.length, u[j], at, sum);
        }
    }

    @Override
    public void addOutputTerm(double[] x, double[] y) {
        add(output, 0, 1, valuesAt(x, output), y);
    }

    @Override
    public void jacobian(double[] x, Entries.Visitor entries) {
        differentiate(drift, 0, 1, valuesAt(x, drift), entries);
    }

    @Override
    public void inputJacobian(double[] x, double[] u, Entries.Visitor entries) {
        double[] at = valuesAt(x, input);
        for (int j = 0; j < u.length; j++) {
            differentiate(input, j * x.length, u[j], at, entries);
        }
    }

    @Override
    public List<Variable> variables() {
        DenseMatrix exponents = new DenseMatrix(monomials.size(), order());
        for (int i = 1; i < monomials.size(); i++) {
            for (int rest = i; rest > 0; rest = monomials.parent(rest)) {
                exponents.add(i, monomials.lastVariable(rest), 1);
            }
        }
        List<Variable> variables = new ArrayList<>(linear.variables());
        variables.add(new Variable.OfMatrix(EXPONENTS, exponents));
        variables.add(padded(DRIFT, drift));
        variables.add(padded(INPUT, input));
        variables.add(padded(OUTPUT, output));
        return List.copyOf(variables);
    }

    private Variable padded(String name, DenseMatrix terms) {
        return new Variable.OfMatrix(
                name,
                Dense.joinColumns(terms, new DenseMatrix(terms.numRows(), monomials.size() - terms.numColumns())));
    }

    private double[] valuesAt(double[] x, DenseMatrix terms) {
        double[] at = values.get();
        monomials.evaluate(x, at, terms.numColumns());
        return at;
    }

    private static void add(DenseMatrix terms, int firstRow, double factor, double[] at, double[] sum) {
        for (int k = 1; k < terms.numColumns(); k++) {
            addColumn(terms, firstRow, k, factor * at[k], sum);
        }
    }

    private void differentiate(DenseMatrix terms, int firstRow, double factor, double[] at, Entries.Visitor entries) {
        double[] slopes = column.get();
        int lower = Math.min(terms.numColumns(), monomials.count(monomials.degree() - 1));
        for (int v = 0; v < slopes.length; v++) {
            Arrays.fill(slopes, 0);
            for (int k = 0; k < lower; k++) {
                if (monomials.times(k, v) < terms.numColumns()) {
                    addColumn(
                            terms,
                            firstRow,
                            monomials.times(k, v),
                            factor * monomials.powerInProduct(k, v) * at[k],
                            slopes);
                }
            }
            for (int row = 0; row < slopes.length; row++) {
                entries.accept(row, v, slopes[row]);
            }
        }
    }

    private static void addColumn(DenseMatrix terms, int firstRow, int k, double factor, double[] sum) {
        double[] data = terms.getData();
        int start = firstRow + k * terms.numRows();
        for (int row = 0; row < sum.length; row++) {
            sum[row] += factor * data[start + row];
        }
    }
}
