package dev.romstack.energy.internal.analysis;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunction.Evaluation;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;

/** Makes the {@link Ray} in a direction from the gradients at one point on it. */
final class Rays {
    private static final double ROUNDING = 1e-13;

    /** The highest power of {@link #probeDistance} is 2 to this, far from overflow even when squared. */
    private static final int PROBE_BITS = 120;

    private final PolynomialSystem model;
    private final EnergyFunction function;
    private final int degree;
    private final UnaryOperator<DenseMatrix> solveE;
    private final DenseMatrix b;
    private final DenseMatrix quadratic;

    /** √w₂(eᵢ, eᵢ): weights with which the estimates of rounding do not depend on the units of the states. */
    private final double[] weights;

    Rays(PolynomialSystem model, EnergyFunction function, int degree) {
        LinearSystem linear = model.linearPart();
        int n = model.order();
        this.model = model;
        this.function = function;
        this.degree = degree;
        this.solveE = linear.e()
                .map(Lu::of)
                .<UnaryOperator<DenseMatrix>>map(lu -> lu::solve)
                .orElse(x -> x);
        this.b = solveE.apply(Dense.copyOf(linear.b()));
        this.quadratic = new DenseMatrix(n, n, function.tensor(2), false);
        this.weights = new double[n];
        Arrays.setAll(weights, i -> Math.sqrt(Math.abs(quadratic.get(i, i))));
    }

    /**
     * How far out to evaluate. A term is the difference of two partial sums, and this far out it is the larger part of
     * its sum, so that nothing cancels.
     */
    double probeDistance() {
        return Math.scalb(1.0, PROBE_BITS / degree);
    }

    /** The unit state with the most future energy, or the least past energy, at degree 2: the one that matters most. */
    double[] principalDirection() {
        int n = model.order();
        double[] direction = Dense.block(Svd.of(quadratic).u(n), 0, function.kind() == Kind.FUTURE ? 0 : n - 1, n, 1)
                .getData();
        double largest = Arrays.stream(direction).reduce(0, (x, y) -> Math.abs(y) > Math.abs(x) ? y : x);
        return Arrays.stream(direction)
                .map(value -> Math.signum(largest) * value)
                .toArray();
    }

    /**
     * The ray along each column.
     *
     * @param directions unit columns
     * @param probes starts with the columns {@link #probeDistance} times the directions
     */
    List<Ray> along(DenseMatrix directions, Evaluation probes) {
        int count = directions.numColumns();
        double[][] energies = new double[count][degree - 1];
        List<DenseMatrix> gradients = new ArrayList<>();
        double[] lowerValues = new double[count];
        DenseMatrix lowerGradients = new DenseMatrix(model.order(), count);
        for (int k = 2; k <= degree; k++) {
            double[] values = probes.values(k);
            DenseMatrix sum = Dense.block(probes.gradients(k), 0, 0, model.order(), count);
            for (int j = 0; j < count; j++) {
                energies[j][k - 2] = (values[j] - lowerValues[j]) / Math.pow(probeDistance(), k);
            }
            gradients.add(Dense.scaled(Math.pow(probeDistance(), 1 - k), Dense.sum(sum, -1, lowerGradients)));
            lowerValues = values;
            lowerGradients = sum;
        }
        List<DenseMatrix> gains = gradients.stream()
                .map(gradient -> Dense.transposeProduct(b, gradient))
                .toList();
        DenseMatrix linearDrift = solveE.apply(Dense.product(model.linearPart().a(), directions));
        Map<Integer, DenseMatrix> drifts = new TreeMap<>(Map.of(1, linearDrift));
        model.degrees().forEach(p -> drifts.put(p, solveE.apply(driftTerm(p, directions))));
        DenseMatrix outputs = Dense.product(model.linearPart().c(), directions);
        double outputWeight = function.kind() == Kind.FUTURE ? 0.5 : -function.eta() / 2;

        List<Ray> rays = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            double size = weightedSize(directions, j);
            rays.add(new Ray(
                    energies[j],
                    driftPolynomials(gradients, drifts, j),
                    inputPolynomials(gains, j),
                    outputWeight * dot(outputs, outputs, j),
                    ROUNDING * size * size,
                    ROUNDING * size * weightedSize(linearDrift, j)));
        }
        return rays;
    }

    private DenseMatrix driftTerm(int p, DenseMatrix directions) {
        int n = model.order();
        double[] v = directions.getData();
        double[] term = new double[v.length];
        model.forEach(p, (row, value, states) -> {
            for (int start = 0; start < v.length; start += n) {
                double product = value;
                for (int state : states) {
                    product *= v[start + state];
                }
                term[start + row] += product;
            }
        });
        return new DenseMatrix(n, directions.numColumns(), term, false);
    }

    /** The gradient's term i, counted from 0, and the drift of degree p give the power i + p + 1 of t. */
    private double[][] driftPolynomials(List<DenseMatrix> gradients, Map<Integer, DenseMatrix> drifts, int column) {
        double[][] polynomials = new double[degree - 1][];
        double[] sum = new double[degree - 2 + drifts.keySet().stream().reduce(1, Math::max)];
        for (int i = 0; i < degree - 1; i++) {
            for (Map.Entry<Integer, DenseMatrix> drift : drifts.entrySet()) {
                sum[i + drift.getKey() - 1] += dot(gradients.get(i), drift.getValue(), column);
            }
            polynomials[i] = sum.clone();
        }
        return polynomials;
    }

    /** The gradient's terms i and l give the power i + l + 2 of t. */
    private double[][] inputPolynomials(List<DenseMatrix> gains, int column) {
        double weight = function.kind() == Kind.FUTURE ? -function.eta() / 2 : 0.5;
        double[][] polynomials = new double[degree - 1][];
        double[] sum = new double[2 * degree - 3];
        for (int i = 0; i < degree - 1; i++) {
            for (int l = 0; l <= i; l++) {
                sum[i + l] += (l == i ? 1 : 2) * weight * dot(gains.get(i), gains.get(l), column);
            }
            polynomials[i] = sum.clone();
        }
        return polynomials;
    }

    private double weightedSize(DenseMatrix vectors, int column) {
        double[] data = vectors.getData();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * Math.abs(data[i + column * weights.length]);
        }
        return sum;
    }

    private static double dot(DenseMatrix left, DenseMatrix right, int column) {
        double[] x = left.getData();
        double[] y = right.getData();
        double sum = 0;
        for (int i = column * left.numRows(); i < (column + 1) * left.numRows(); i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }
}
