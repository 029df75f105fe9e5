package dev.romstack.transport.internal;

import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** The scheme h wᵢ' = (K w)ᵢ = −aᵢ (wᵢ − wᵢ₋₁) on equal cells, with aᵢ the speed at the left edge, and forward Euler. */
final class Upwind implements ImpulseResponses.Stepper {
    /** Singler's step βh has this Courant number at his β = 1/2. Up to 1, a step is stable. */
    private static final double COURANT = 0.25;

    private final double[] speeds;

    Upwind(int cells, double alpha, double beta) {
        speeds = new double[cells];
        Arrays.setAll(speeds, i -> beta - alpha * i / cells);
    }

    int cells() {
        return speeds.length;
    }

    double width() {
        return 1.0 / cells();
    }

    double step() {
        return COURANT * width() / speeds[0];
    }

    @Override
    public void advance(DenseMatrix states, double step) {
        double[] w = states.getData();
        double ratio = step / width();
        for (int start = 0; start < w.length; start += speeds.length) {
            double upstream = 0;
            for (int i = 0; i < speeds.length; i++) {
                double own = w[start + i];
                w[start + i] = flushed(own - ratio * speeds[i] * (own - upstream));
                upstream = own;
            }
        }
    }

    @Override
    public void advanceAdjoint(DenseMatrix states, double step) {
        double[] z = states.getData();
        double ratio = step / width();
        for (int start = 0; start < z.length; start += speeds.length) {
            double downstream = 0;
            for (int i = speeds.length - 1; i >= 0; i--) {
                double flux = speeds[i] * z[start + i];
                z[start + i] = flushed(z[start + i] - ratio * (flux - downstream));
                downstream = flux;
            }
        }
    }

    /** An emptied cell would stay at a subnormal number for ever, on which processors are slow. */
    private static double flushed(double value) {
        return Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
    }

    /** K X. */
    DenseMatrix apply(DenseMatrix states) {
        DenseMatrix product = new DenseMatrix(cells(), states.numColumns());
        double[] w = states.getData();
        double[] rates = product.getData();
        for (int start = 0; start < w.length; start += speeds.length) {
            double upstream = 0;
            for (int i = 0; i < speeds.length; i++) {
                rates[start + i] = speeds[i] * (upstream - w[start + i]);
                upstream = w[start + i];
            }
        }
        return product;
    }

    /** K. */
    Matrix matrix() {
        SparseBuilder k = new SparseBuilder(cells(), cells());
        for (int i = 0; i < cells(); i++) {
            k.add(i, i, -speeds[i]);
            if (i > 0) {
                k.add(i, i - 1, speeds[i]);
            }
        }
        return k.build();
    }

    /** h I. */
    Matrix mass() {
        SparseBuilder mass = new SparseBuilder(cells(), cells());
        for (int i = 0; i < cells(); i++) {
            mass.add(i, i, width());
        }
        return mass.build();
    }
}
