package dev.romstack.api;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A homogeneous polynomial Σₘ gₘ z[i(m,1)] ⋯ z[i(m,p)] with vector coefficients gₘ. In a plain term z is the state x;
 * in a factored one, z[j] = hⱼᵀ x for linear forms hⱼ. A dense symmetric tensor is a plain term with every monomial.
 */
final class Term {
    private final int degree;
    private final int[] factors;
    private final Columns coefficients;
    private final @Nullable Columns forms;

    /** Whether the Jacobian has more contributions than places, so that they are better summed first. */
    private final boolean denseJacobian;

    private final ThreadLocal<double[]> formValues;
    private final ThreadLocal<double[][]> jacobianWork;

    /**
     * Shares its arguments.
     *
     * @param factors the ascending indices of each monomial, one monomial after another
     * @param coefficients a column per monomial
     * @param forms a column per linear form; null for a plain term
     */
    Term(int degree, int[] factors, Columns coefficients, @Nullable Columns forms) {
        this.degree = degree;
        this.factors = factors;
        this.coefficients = coefficients;
        this.forms = forms;
        long places = (long) coefficients.height() * coefficients.height();
        double contributions = 0;
        for (int k = 0; k < factors.length; k++) {
            if (k % degree == 0 || factors[k] != factors[k - 1]) {
                contributions += (double) coefficients.size(k / degree) * (forms == null ? 1 : forms.size(factors[k]));
            }
        }
        this.denseJacobian = contributions > places && places <= Integer.MAX_VALUE / 2;
        int formCount = forms == null ? 0 : forms.count();
        int summed = denseJacobian ? (int) places : 0;
        this.formValues = ThreadLocal.withInitial(() -> new double[formCount]);
        this.jacobianWork = ThreadLocal.withInitial(() -> new double[][] {new double[formCount], new double[summed]});
    }

    /** Numbers the variables that occur from 0, in place and keeping their order, and returns their old numbers. */
    static int[] renumber(int[] factors) {
        BitSet occurring = new BitSet();
        Arrays.stream(factors).forEach(occurring::set);
        int[] used = occurring.stream().toArray();
        Arrays.setAll(factors, k -> Arrays.binarySearch(used, factors[k]));
        return used;
    }

    int degree() {
        return degree;
    }

    int order() {
        return coefficients.height();
    }

    int monomials() {
        return coefficients.count();
    }

    /** Shared, not to be modified. */
    int[] factors() {
        return factors;
    }

    Columns coefficients() {
        return coefficients;
    }

    @Nullable
    Columns forms() {
        return forms;
    }

    void addValue(double[] x, double[] sum) {
        double[] z = forms == null ? x : variables(x, formValues.get());
        for (int monomial = 0; monomial < monomials(); monomial++) {
            double product = 1;
            for (int k = monomial * degree; k < (monomial + 1) * degree; k++) {
                product *= z[factors[k]];
            }
            coefficients.addTo(monomial, product, sum, 0);
        }
    }

    void jacobian(double[] x, Entries.Visitor entries) {
        double[][] work = jacobianWork.get();
        double[] z = variables(x, work[0]);
        double[] summed = work[1];
        Arrays.fill(summed, 0);
        for (int k = 0; k < factors.length; k++) {
            if (k % degree == 0 || factors[k] != factors[k - 1]) {
                double slope = derivative(k, z);
                if (forms == null) {
                    contribute(k / degree, factors[k], slope, summed, entries);
                    continue;
                }
                for (int j = 0; j < forms.size(factors[k]); j++) {
                    contribute(
                            k / degree, forms.row(factors[k], j), slope * forms.value(factors[k], j), summed, entries);
                }
            }
        }
        for (int column = 0; denseJacobian && column < order(); column++) {
            for (int row = 0; row < order(); row++) {
                entries.accept(row, column, summed[row + column * order()]);
            }
        }
    }

    /** Visits the coefficients of a plain term. */
    void forEach(PolynomialSystem.Visitor visitor) {
        int[] states = new int[degree];
        for (int monomial = 0; monomial < monomials(); monomial++) {
            for (int k = 0; k < coefficients.size(monomial); k++) {
                System.arraycopy(factors, monomial * degree, states, 0, degree);
                visitor.accept(coefficients.row(monomial, k), coefficients.value(monomial, k), states);
            }
        }
    }

    private double[] variables(double[] x, double[] z) {
        if (forms == null) {
            return x;
        }
        for (int form = 0; form < z.length; form++) {
            z[form] = forms.dot(form, x);
        }
        return z;
    }

    /** The derivative of a monomial by the variable that stands at this place among the factors. */
    private double derivative(int place, double[] z) {
        int first = place - place % degree;
        int power = 0;
        double others = 1;
        for (int k = first; k < first + degree; k++) {
            power += factors[k] == factors[place] ? 1 : 0;
            others *= k == place ? 1 : z[factors[k]];
        }
        return power * others;
    }

    private void contribute(int monomial, int column, double slope, double[] summed, Entries.Visitor entries) {
        if (denseJacobian) {
            coefficients.addTo(monomial, slope, summed, column * order());
            return;
        }
        for (int k = 0; k < coefficients.size(monomial); k++) {
            entries.accept(coefficients.row(monomial, k), column, slope * coefficients.value(monomial, k));
        }
    }
}
