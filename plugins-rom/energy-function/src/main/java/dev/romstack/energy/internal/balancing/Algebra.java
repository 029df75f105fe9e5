package dev.romstack.energy.internal.balancing;

import java.util.Arrays;

/** Products and compositions of polynomials, cut at a degree. It owns work space, so one thread uses it at a time. */
final class Algebra {
    private final Monomials monomials;
    private final int[] shifted;

    Algebra(Monomials monomials) {
        this.monomials = monomials;
        shifted = new int[monomials.size()];
    }

    /** Adds factor × a × b to the sum, up to this degree. */
    void addProduct(double factor, double[] a, double[] b, int degree, double[] sum) {
        for (int own = 0; own <= degree; own++) {
            int partners = Math.min(b.length, monomials.count(degree - own));
            for (int i = monomials.count(own - 1); i < Math.min(a.length, monomials.count(own)); i++) {
                double coefficient = factor * a[i];
                if (coefficient == 0) {
                    continue;
                }
                shifted[0] = i;
                sum[i] += coefficient * b[0];
                for (int j = 1; j < partners; j++) {
                    shifted[j] = monomials.times(shifted[monomials.parent(j)], monomials.lastVariable(j));
                    sum[shifted[j]] += coefficient * b[j];
                }
            }
        }
    }

    /** y + factor × M x for a vector y, a matrix M and a vector x of polynomials. */
    double[][] plusProduct(double[][] y, double factor, double[][][] matrix, double[][] x, int degree) {
        double[][] sum = new double[y.length][];
        for (int i = 0; i < y.length; i++) {
            sum[i] = Arrays.copyOf(y[i], monomials.count(degree));
            for (int j = 0; j < x.length; j++) {
                addProduct(factor, matrix[i][j], x[j], degree, sum[i]);
            }
        }
        return sum;
    }

    /**
     * outer(inner₁, inner₂, …) by Horner's scheme.
     *
     * @param inner one for each variable of the outer monomials, with no constant term
     */
    double[] compose(double[] outer, Monomials outerMonomials, double[][] inner, int degree) {
        double[][] partial = new double[Math.min(degree, outerMonomials.degree()) + 1][];
        Arrays.setAll(partial, depth -> new double[monomials.count(degree - depth)]);
        horner(outer, outerMonomials, inner, degree, 0, 0, partial);
        return partial[0];
    }

    /** Sums the terms that start with one monomial, divided by it. Returns whether there are any. */
    private boolean horner(
            double[] outer, Monomials tree, double[][] inner, int degree, int node, int depth, double[][] partial) {
        double[] sum = partial[depth];
        Arrays.fill(sum, 0);
        sum[0] = outer[node];
        boolean any = sum[0] != 0;
        for (int v = tree.lastVariable(node); depth + 1 < partial.length && v < tree.variables(); v++) {
            int child = tree.times(node, v);
            if (child < outer.length
                    && inner[v].length > 0
                    && horner(outer, tree, inner, degree, child, depth + 1, partial)) {
                addProduct(1, inner[v], partial[depth + 1], degree - depth, sum);
                any = true;
            }
        }
        return any;
    }
}
