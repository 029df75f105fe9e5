package dev.romstack.energy.internal.balancing;

import java.util.stream.IntStream;

/**
 * Numbers the monomials in some variables by rising degree: 1 is number 0, and variable v is number 1 + v. A polynomial
 * is the array of their coefficients, which may end early. Immutable.
 */
final class Monomials {
    private final int variables;
    private final int[] counts;
    private final int[] parents;
    private final int[] lastVariables;

    /** At i × variables + v: the product of monomial i with variable v, and that variable's power in it. */
    private final int[] products;

    private final int[] powers;

    Monomials(int variables, int degree) {
        this.variables = variables;
        counts = IntStream.rangeClosed(0, degree)
                .map(d -> Math.toIntExact(Math.round(count(variables, d))))
                .toArray();
        parents = new int[count(degree)];
        lastVariables = new int[count(degree)];
        products = new int[count(degree - 1) * variables];
        powers = new int[products.length];
        int next = 1;
        for (int i = 0; i < count(degree - 1); i++) {
            for (int v = lastVariables[i]; v < variables; v++, next++) {
                parents[next] = i;
                lastVariables[next] = v;
                products[i * variables + v] = next;
            }
        }
        for (int i = 0; i < count(degree - 1); i++) {
            for (int v = 0; v < variables; v++) {
                if (v < lastVariables[i]) {
                    products[i * variables + v] = times(times(parents[i], v), lastVariables[i]);
                }
                powers[i * variables + v] =
                        i == 0 ? 1 : powerInProduct(parents[i], v) + (v == lastVariables[i] ? 1 : 0);
            }
        }
    }

    /** How many there are up to a degree: the binomial coefficient of variables + degree over degree. */
    static double count(int variables, int degree) {
        double count = 1;
        for (int d = 1; d <= degree; d++) {
            count = count * (variables + d) / d;
        }
        return count;
    }

    int variables() {
        return variables;
    }

    int degree() {
        return counts.length - 1;
    }

    /** How many there are up to this degree. */
    int count(int degree) {
        return degree < 0 ? 0 : counts[degree];
    }

    int size() {
        return parents.length;
    }

    /** The monomial without its last variable. */
    int parent(int monomial) {
        return parents[monomial];
    }

    int lastVariable(int monomial) {
        return lastVariables[monomial];
    }

    int times(int monomial, int variable) {
        return products[monomial * variables + variable];
    }

    int powerInProduct(int monomial, int variable) {
        return powers[monomial * variables + variable];
    }

    /** The product of these variables, in any order. */
    int of(int... factors) {
        int monomial = 0;
        for (int factor : factors) {
            monomial = times(monomial, factor);
        }
        return monomial;
    }

    /** Writes the values of the first monomials. */
    void evaluate(double[] x, double[] values, int count) {
        values[0] = 1;
        for (int i = 1; i < count; i++) {
            values[i] = values[parents[i]] * x[lastVariables[i]];
        }
    }

    double value(double[] polynomial, double[] x) {
        double[] values = new double[polynomial.length];
        evaluate(x, values, values.length);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * polynomial[i])
                .sum();
    }

    double[] variable(int v) {
        double[] polynomial = new double[count(1)];
        polynomial[1 + v] = 1;
        return polynomial;
    }

    double[] derivative(double[] polynomial, int v) {
        double[] derivative = new double[count(degree() - 1)];
        for (int i = 0; i < derivative.length; i++) {
            int product = times(i, v);
            derivative[i] = product < polynomial.length ? powerInProduct(i, v) * polynomial[product] : 0;
        }
        return derivative;
    }
}
