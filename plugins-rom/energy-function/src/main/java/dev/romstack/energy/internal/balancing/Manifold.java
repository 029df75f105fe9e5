package dev.romstack.energy.internal.balancing;

import dev.romstack.api.Context;
import java.util.Arrays;

/**
 * The manifold on which the dropped balanced coordinates are zero, and the projection onto it along the surfaces on which
 * the kept ones are constant.
 *
 * <p>Both are written over the kept linear coordinates ξ: the manifold is x = (ξ, h(ξ)), and a velocity v projects to
 * ξ' = v₁ + N(ξ) (v₂ − Dh ξ'). The balanced coordinates would serve too, but their series bends the kept states among
 * themselves, and cutting it would spoil even a model that drops nothing.
 */
final class Manifold {
    private final Monomials large;
    private final Monomials small;
    private final Algebra algebra;
    private final int kept;
    private final int degree;

    /** (ξ, h(ξ)). */
    private final double[][] states;

    private final double[][][] slopes;
    private final double[][][] tilt;

    /**
     * Cuts the transformation for energies of this degree.
     *
     * @param large the monomials of the transformation
     * @param small those in ξ
     */
    Manifold(double[][] phi, Monomials large, Monomials small, int degree, Context context) {
        this.large = large;
        this.small = small;
        this.degree = degree;
        algebra = new Algebra(small);
        kept = small.variables();
        int all = phi.length;
        double[][] z = balancedCoordinates(phi);
        states = new double[all][];
        Arrays.setAll(states, i -> i < kept ? small.variable(i) : algebra.compose(phi[i], large, z, degree - 1));
        slopes = new double[all - kept][kept][];
        for (int i = kept; i < all; i++) {
            double[] height = states[i];
            Arrays.setAll(slopes[i - kept], v -> small.derivative(height, v));
        }
        // Column j of ∂Φ/∂z is tangent to a surface; N makes its first rows + N × its last rows vanish.
        double[][][] tangents = new double[all - kept][all][];
        for (int j = kept; j < all; j++) {
            context.progress("Finding the manifold", (j - kept) / (double) (all - kept));
            int column = j;
            Arrays.setAll(
                    tangents[j - kept], i -> algebra.compose(large.derivative(phi[i], column), large, z, degree - 2));
        }
        tilt = new double[kept][all - kept][small.count(degree - 2)];
        for (int pass = 2; pass < degree; pass++) {
            for (int j = 0; j < all - kept; j++) {
                double[][] defect = algebra.plusProduct(first(tangents[j]), 1, tilt, last(tangents[j]), degree - 2);
                for (int i = 0; i < kept; i++) {
                    algebra.addProduct(-1, defect[i], new double[] {1}, degree - 2, tilt[i][j]);
                }
            }
        }
    }

    /** A polynomial in all states, on the manifold. */
    double[] restrict(double[] polynomial, int upTo) {
        return algebra.compose(polynomial, large, states, upTo);
    }

    /** ξ' for a velocity that is given in ξ. Each pass gains two degrees. */
    double[][] project(double[][] velocity, int upTo) {
        double[][] projected = first(velocity);
        for (int pass = 0; pass <= upTo / 2; pass++) {
            double[][] across = algebra.plusProduct(last(velocity), -1, slopes, projected, upTo);
            projected = algebra.plusProduct(first(velocity), 1, tilt, across, upTo);
        }
        return projected;
    }

    /** ξ for a state, to first order in its distance from the manifold. */
    double[] coordinates(double[] x) {
        double[] xi = Arrays.copyOf(x, kept);
        for (int j = kept; j < x.length; j++) {
            double distance = x[j] - small.value(states[j], x);
            for (int i = 0; i < kept; i++) {
                xi[i] += small.value(tilt[i][j - kept], x) * distance;
            }
        }
        return xi;
    }

    /** z(ξ) with the dropped entries empty, by inverting the series ξ = Φ₁(z₁, 0). Each pass gains a degree. */
    private double[][] balancedCoordinates(double[][] phi) {
        double[][] z = new double[phi.length][0];
        for (int i = 0; i < kept; i++) {
            z[i] = Arrays.copyOf(small.variable(i), small.count(degree - 1));
        }
        for (int pass = 2; pass < degree; pass++) {
            for (int i = 0; i < kept; i++) {
                double[] image = algebra.compose(phi[i], large, z, degree - 1);
                for (int k = small.count(1); k < image.length; k++) {
                    z[i][k] -= image[k];
                }
            }
        }
        return z;
    }

    private double[][] first(double[][] vector) {
        return Arrays.copyOf(vector, kept);
    }

    private double[][] last(double[][] vector) {
        return Arrays.copyOfRange(vector, kept, vector.length);
    }
}
