package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.api.Memory;
import dev.romstack.energy.internal.tensor.Contraction;
import dev.romstack.energy.internal.tensor.Gradients;
import dev.romstack.energy.internal.tensor.PackedForms;
import dev.romstack.energy.internal.tensor.SymmetricTensor;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Collection;
import no.uib.cipr.matrix.DenseMatrix;

/** u = −η Σₖ k/2 wₖ(B, z, …, z), with B contracted once. The linear part is a gain on x, and so needs no z = S x. */
final class PolynomialLaw implements EnergyFunction.Law {
    private final int n;
    private final int inputs;
    private final double[] s;

    /** A column for each input. */
    private final double[] gain;

    private final PackedForms[] higher;
    private final double[] z;
    private final double[] slopes;

    PolynomialLaw(TiledEnergy energy, int degree, Context context) {
        DenseMatrix b = energy.b();
        this.n = energy.order();
        this.inputs = b.numColumns();
        this.s = energy.s().getData();
        this.z = new double[n];
        this.slopes = new double[n];
        Collection<SymmetricTensor> tensors =
                energy.coefficients().subMap(3, degree + 1).values();
        double entries = tensors.stream()
                .mapToDouble(w -> inputs * PackedForms.entries(n, w.degree() - 1)
                        + w.blocks().entries(w.degree()))
                .sum();
        Memory.require(
                Double.BYTES * entries,
                "A law of " + inputs + " inputs from an energy of degree " + degree + " in " + n + " states",
                "Choose a lower degree.");
        String task = "Forming the control law";
        this.higher = tensors.stream()
                .map(w -> new PackedForms(new Contraction(w, b), -energy.eta() * w.degree() / 2, task, context))
                .toArray(PackedForms[]::new);
        DenseMatrix linear = Gradients.of(energy.quadratic(), b, task, context);
        this.gain = Dense.scaled(-energy.eta() / 2, Dense.transposeProduct(energy.s(), linear))
                .getData();
    }

    @Override
    public void control(double[] x, double[] u) {
        transform(x);
        for (int input = 0; input < inputs; input++) {
            double sum = dot(gain, input, x);
            for (PackedForms forms : higher) {
                sum += forms.value(input, z);
            }
            u[input] = sum;
        }
    }

    @Override
    public void jacobian(double[] x, DenseMatrix derivative) {
        transform(x);
        for (int input = 0; input < inputs; input++) {
            Arrays.fill(slopes, 0);
            for (PackedForms forms : higher) {
                forms.addGradient(input, z, slopes);
            }
            for (int j = 0; j < n; j++) {
                derivative.set(input, j, gain[j + input * n] + (higher.length == 0 ? 0 : dot(s, j, slopes)));
            }
        }
    }

    private void transform(double[] x) {
        Arrays.fill(z, 0);
        for (int j = 0; j < n && higher.length > 0; j++) {
            double factor = x[j];
            for (int i = 0; i < n; i++) {
                z[i] += s[i + j * n] * factor;
            }
        }
    }

    private double dot(double[] matrix, int column, double[] vector) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += matrix[i + column * n] * vector[i];
        }
        return sum;
    }
}
