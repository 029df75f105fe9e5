package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.energy.internal.tensor.SparseTerm;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Puts an energy into its equation, degree by degree, at a few fixed points in general position. It takes the model's own
 * matrices, so it also covers the changes of coordinates.
 */
final class ResidualCheck {
    private static final int POINTS = 4;

    private final double[] sum = new double[POINTS];
    private double scale;

    private ResidualCheck() {}

    /** The largest residual of any degree, relative to the terms that should cancel in it; infinite after overflow. */
    record Worst(int degree, double residual) {}

    static Worst of(TiledEnergy energy, List<SparseTerm> terms, Context context) {
        Equation equation = energy.equation();
        int n = energy.order();
        double[] entries =
                new SplittableRandom(1).doubles((long) n * POINTS, -1, 1).toArray();
        DenseMatrix z = new DenseMatrix(n, POINTS, entries, false);
        DenseMatrix x = Lu.of(energy.s()).solve(z);
        SortedMap<Integer, DenseMatrix> gradients = energy.gradients(z, "Checking", context);
        Map<Integer, DenseMatrix> drifts = new TreeMap<>();
        drifts.put(1, Dense.product(energy.p(), Dense.product(equation.linear().a(), x)));
        terms.forEach(term -> drifts.put(term.degree(), Dense.product(energy.p(), term.values(x))));
        DenseMatrix b = energy.b();
        Map<Integer, DenseMatrix> inputs = new HashMap<>();
        gradients.forEach((k, gradient) -> inputs.put(k, Dense.transposeProduct(b, gradient)));
        DenseMatrix outputs = Dense.product(equation.linear().c(), x);
        Worst worst = new Worst(2, 0);
        for (int k : gradients.keySet()) {
            ResidualCheck check = new ResidualCheck();
            gradients.forEach((i, gradient) -> {
                DenseMatrix drift = drifts.get(k + 1 - i);
                if (drift != null && i == k) {
                    check.addByModes(gradient, drift);
                } else if (drift != null) {
                    check.add(1, gradient, drift);
                }
                DenseMatrix other = inputs.get(k + 2 - i);
                if (other != null) {
                    check.add(equation.inputWeight() / 2, Dense.transposeProduct(b, gradient), other);
                }
            });
            if (k == 2) {
                check.add(equation.outputWeight() / 2, outputs, outputs);
            }
            worst = check.relative() > worst.residual ? new Worst(k, check.relative()) : worst;
        }
        return worst;
    }

    private void add(double weight, DenseMatrix a, DenseMatrix b) {
        Columns.add(weight, Columns.dots(a, b), sum);
        scale += Math.abs(weight) * Dense.norm(a) * Dense.norm(b);
    }

    /** In a stiff model the gradient lies in the slow modes and A z in the fast, so their norms would hide any error. */
    private void addByModes(DenseMatrix gradient, DenseMatrix drift) {
        Columns.add(1, Columns.dots(gradient, drift), sum);
        for (int k = 0; k < drift.getData().length; k++) {
            scale += Math.abs(gradient.getData()[k] * drift.getData()[k]);
        }
    }

    private double relative() {
        double residual = Arrays.stream(sum).map(Math::abs).sum();
        if (!Double.isFinite(residual) || !Double.isFinite(scale)) {
            return Double.POSITIVE_INFINITY;
        }
        return residual < Double.MIN_NORMAL ? 0 : residual / scale;
    }
}
