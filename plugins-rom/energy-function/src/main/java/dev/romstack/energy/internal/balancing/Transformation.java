package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Context;
import dev.romstack.energy.internal.function.EnergyFunction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The polynomial x = Φ(z) = z + … that makes the past energy ½ |z|² and the future one a sum of functions of single zᵢ,
 * up to the energies' degree. The equations are those of Corbin, Sarkar, Scherpen and Kramer, "Scalable computation of
 * input-normal/output-diagonal balanced realization for control-affine polynomial systems".
 */
final class Transformation {
    /** Singular values that agree to this share are not separated, and the future energy keeps their mixed terms. */
    private static final double EQUAL = 1e-6;

    private Transformation() {}

    /** Half the sum of an energy's terms, as a polynomial. */
    static double[] polynomial(EnergyFunction energy, Monomials monomials) {
        double[] polynomial = new double[monomials.count(energy.degree())];
        int[] places = new int[polynomial.length];
        double[] orderings = new double[polynomial.length];
        orderings[0] = 1;
        for (int degree = 1; degree <= energy.degree(); degree++) {
            double[] tensor = degree < 2 || energy.vanishes(degree) ? null : energy.tensor(degree);
            for (int i = monomials.count(degree - 1); i < monomials.count(degree); i++) {
                int parent = monomials.parent(i);
                places[i] = places[parent] * monomials.variables() + monomials.lastVariable(i);
                orderings[i] = orderings[parent] * degree / monomials.powerInProduct(parent, monomials.lastVariable(i));
                polynomial[i] = tensor == null ? 0 : orderings[i] * tensor[places[i]] / 2;
            }
        }
        return polynomial;
    }

    /**
     * Finds Φ degree by degree.
     *
     * @param past starts with ½ |x|²
     * @param future starts with ½ Σ σᵢ² xᵢ²
     */
    static double[][] of(
            double[] past, double[] future, double[] sigma, Monomials monomials, int degree, Context context) {
        Algebra algebra = new Algebra(monomials);
        double[][] phi = new double[monomials.variables()][];
        Arrays.setAll(phi, i -> Arrays.copyOf(monomials.variable(i), monomials.count(degree - 1)));
        for (int m = 3; m <= degree; m++) {
            context.progress("Finding the balancing transformation", (m - 3.0) / (degree - 2));
            cancel(
                    algebra.compose(past, monomials, phi, m),
                    algebra.compose(future, monomials, phi, m),
                    sigma,
                    monomials,
                    m,
                    phi);
        }
        return phi;
    }

    /**
     * For each monomial α of degree m, the coefficients tᵢ of α / zᵢ in Φᵢ must satisfy Σ tᵢ = −past[α] and, unless α is
     * a pure power, Σ σᵢ² tᵢ = −future[α]. Of all solutions this takes the least Σ σᵢ² tᵢ², which moves the least
     * observable state. The plain least norm would pass the huge terms of weakly reachable states on to the kept ones.
     */
    private static void cancel(
            double[] past, double[] future, double[] sigma, Monomials monomials, int m, double[][] phi) {
        int n = monomials.variables();
        double[] squares = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(sigma[i] / sigma[0], 2))
                .toArray();
        double[] unknowns = new double[past.length];
        double[] weights = new double[past.length];
        double[] spreads = new double[past.length];
        int first = monomials.count(m - 2);
        int end = monomials.count(m - 1);
        for (int rest = first; rest < end; rest++) {
            for (int i = 0; i < n; i++) {
                unknowns[monomials.times(rest, i)]++;
                weights[monomials.times(rest, i)] += 1 / squares[i];
            }
        }
        for (int rest = first; rest < end; rest++) {
            for (int i = 0; i < n; i++) {
                int alpha = monomials.times(rest, i);
                spreads[alpha] += Math.pow(squares[i] - unknowns[alpha] / weights[alpha], 2) / squares[i];
            }
        }
        for (int rest = first; rest < end; rest++) {
            for (int i = 0; i < n; i++) {
                int alpha = monomials.times(rest, i);
                double mean = unknowns[alpha] / weights[alpha];
                double share = -past[alpha] / weights[alpha];
                if (spreads[alpha] > EQUAL * EQUAL * mean * unknowns[alpha]) {
                    share += (squares[i] - mean)
                            * (mean * past[alpha] - future[alpha] / sigma[0] / sigma[0])
                            / spreads[alpha];
                }
                phi[i][rest] = share / squares[i];
            }
        }
    }
}
