package dev.romstack.energy.internal.function;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import java.util.SortedMap;
import no.uib.cipr.matrix.DenseMatrix;

/** An energy at some states. Everything follows from the gradient of each degree. */
final class PointValues implements EnergyFunction.Evaluation {
    private final TiledEnergy energy;
    private final DenseMatrix z;
    private final SortedMap<Integer, DenseMatrix> gradients;

    /** z' without input. */
    private final DenseMatrix drift;

    private final DenseMatrix outputs;

    PointValues(TiledEnergy energy, DenseMatrix states, DenseMatrix z, SortedMap<Integer, DenseMatrix> gradients) {
        this.energy = energy;
        this.z = z;
        this.gradients = gradients;
        LinearSystem linear = energy.equation().linear();
        DenseMatrix forces = Dense.product(linear.a(), states);
        for (int column = 0; column < states.numColumns(); column++) {
            double[] sum = Columns.get(forces, column);
            energy.equation().model().addNonlinearTerm(Columns.get(states, column), sum);
            System.arraycopy(sum, 0, forces.getData(), column * sum.length, sum.length);
        }
        this.drift = Dense.product(energy.p(), forces);
        this.outputs = Dense.product(linear.c(), states);
    }

    @Override
    public double[] values(int degree) {
        double[] values = new double[z.numColumns()];
        // Euler's theorem on homogeneous functions.
        upTo(degree).forEach((k, gradient) -> Columns.add(1.0 / k, Columns.dots(gradient, z), values));
        return values;
    }

    @Override
    public DenseMatrix gradients(int degree) {
        return Dense.transposeProduct(energy.s(), gradient(degree));
    }

    @Override
    public double[] residuals(int degree) {
        DenseMatrix gradient = gradient(degree);
        DenseMatrix inputs = Dense.transposeProduct(energy.b(), gradient);
        double[] residuals = Columns.dots(gradient, drift);
        Columns.add(energy.equation().inputWeight() / 2, Columns.dots(inputs, inputs), residuals);
        Columns.add(energy.equation().outputWeight() / 2, Columns.dots(outputs, outputs), residuals);
        return residuals;
    }

    private DenseMatrix gradient(int degree) {
        DenseMatrix sum = new DenseMatrix(z.numRows(), z.numColumns());
        upTo(degree).values().forEach(gradient -> Columns.add(1, gradient.getData(), sum.getData()));
        return sum;
    }

    private SortedMap<Integer, DenseMatrix> upTo(int degree) {
        return gradients.headMap(energy.checked(degree) + 1);
    }
}
