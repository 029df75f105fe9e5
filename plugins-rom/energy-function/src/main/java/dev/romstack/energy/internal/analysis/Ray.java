package dev.romstack.energy.internal.analysis;

/**
 * An energy and its Hamilton-Jacobi-Bellman equation at the states t v, for a unit vector v. Every term is homogeneous,
 * so both are polynomials in t, which cost nothing to evaluate.
 */
final class Ray {
    /** The radius of a ray on which the residual never exceeds its tolerance. */
    static final double UNLIMITED = 1e30;

    private static final double SCAN_FACTOR = 1.2;
    private static final int BISECTIONS = 30;

    private final double[] energy;
    private final double[][] drift;
    private final double[][] input;
    private final double output;
    private final double energyNoise;
    private final double residualNoise;

    /**
     * Polynomials are divided by t², and start with their constant. Shares its arguments.
     *
     * @param energy the polynomial of the highest degree
     * @param drift for each degree from 2, the polynomial ∇energy · f
     * @param input for each degree from 2, the equation's term in Bᵀ∇energy
     * @param output the equation's term in C v
     * @param energyNoise what rounding may add to the energy at v
     * @param residualNoise what it may add to the residual there
     */
    Ray(double[] energy, double[][] drift, double[][] input, double output, double energyNoise, double residualNoise) {
        this.energy = energy;
        this.drift = drift;
        this.input = input;
        this.output = output;
        this.energyNoise = energyNoise;
        this.residualNoise = residualNoise;
    }

    double energy(int degree, double t) {
        return t * t * horner(energy, degree - 1, t);
    }

    /** Whether the energy is below zero by more than rounding explains. */
    boolean isNegative(int degree, double t) {
        return t != 0 && horner(energy, degree - 1, t) < -energyNoise;
    }

    double residual(int degree, double t) {
        return t * t * (horner(drift[degree - 2], t) + horner(input[degree - 2], t) + output);
    }

    /** The sum of the sizes of the equation's three terms. */
    double termSize(int degree, double t) {
        return t
                * t
                * (Math.abs(horner(drift[degree - 2], t)) + Math.abs(horner(input[degree - 2], t)) + Math.abs(output));
    }

    /** The residual beyond rounding as a share of {@link #termSize}: from 0 to 1, which overflow counts as. */
    double relativeResidual(int degree, double t) {
        double first = horner(drift[degree - 2], t);
        double second = horner(input[degree - 2], t);
        double excess = Math.abs(first + second + output) - residualNoise;
        if (t == 0 || excess <= 0) {
            return 0;
        }
        return Double.isFinite(excess) ? excess / (Math.abs(first) + Math.abs(second) + Math.abs(output)) : 1;
    }

    /** The first distance at which the relative residual exceeds the tolerance. Further out it may dip by accident. */
    double trustRadius(int degree, double tolerance) {
        double inside = 0;
        double outside = 1 / UNLIMITED;
        while (relativeResidual(degree, outside) <= tolerance) {
            if (outside >= UNLIMITED) {
                return UNLIMITED;
            }
            inside = outside;
            outside *= SCAN_FACTOR;
        }
        for (int step = 0; step < BISECTIONS && inside > 0; step++) {
            double middle = (inside + outside) / 2;
            if (relativeResidual(degree, middle) <= tolerance) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private static double horner(double[] coefficients, double t) {
        return horner(coefficients, coefficients.length, t);
    }

    private static double horner(double[] coefficients, int count, double t) {
        double sum = 0;
        for (int k = count - 1; k >= 0; k--) {
            sum = sum * t + coefficients[k];
        }
        return sum;
    }
}
