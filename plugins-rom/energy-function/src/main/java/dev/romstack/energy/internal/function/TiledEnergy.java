package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Memory;
import dev.romstack.api.io.Variable;
import dev.romstack.energy.internal.tensor.Gradients;
import dev.romstack.energy.internal.tensor.SymmetricTensor;
import dev.romstack.linalg.Dense;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * An energy that keeps its coefficients in the coordinates of their computation, since changing them would cost more than
 * finding them.
 *
 * @param s gives those coordinates, z = S x
 * @param p S E⁻¹
 * @param coefficients by degree, without those that vanish
 */
record TiledEnergy(Equation equation, DenseMatrix s, DenseMatrix p, SortedMap<Integer, SymmetricTensor> coefficients)
        implements EnergyFunction {
    @Override
    public Kind kind() {
        return equation.kind();
    }

    @Override
    public double eta() {
        return equation.eta();
    }

    @Override
    public int order() {
        return s.numRows();
    }

    @Override
    public int degree() {
        return equation.degree();
    }

    @Override
    public boolean vanishes(int degree) {
        return !coefficients.containsKey(checked(degree));
    }

    @Override
    public Evaluation evaluate(DenseMatrix states, Context context) {
        if (states.numRows() != order()) {
            throw new InputException(
                    "A state has " + states.numRows() + " entries, but the energy needs " + order() + ".");
        }
        Memory.require(
                (coefficients.size() + 5.0) * Double.BYTES * states.getData().length,
                "Evaluating the energy at " + states.numColumns() + " states",
                "Evaluate fewer at a time.");
        DenseMatrix z = Dense.product(s, states);
        return new PointValues(this, states, z, gradients(z, "Evaluating", context));
    }

    @Override
    public Law law(int degree, Context context) {
        if (kind() != Kind.FUTURE) {
            throw new InputException("A control law needs the future energy, but this is a past energy.");
        }
        return new PolynomialLaw(this, checked(degree), context);
    }

    @Override
    public double[] tensor(int degree) {
        double entries = Math.pow(order(), checked(degree));
        String what = "The full tensor of degree " + degree + " in " + order() + " states";
        String remedy = "Choose a lower degree or fewer states.";
        Memory.require(2 * Double.BYTES * entries, what, remedy);
        if (entries > Integer.MAX_VALUE - 8) {
            throw new InputException(what + " has more than 2^31 entries, which is the limit. " + remedy);
        }
        SymmetricTensor tensor = coefficients.get(degree);
        return tensor == null ? new double[(int) entries] : tensor.full(s);
    }

    @Override
    public List<Variable> variables() {
        return EnergyFile.variables(this);
    }

    SymmetricTensor quadratic() {
        return Objects.requireNonNull(coefficients.get(2));
    }

    /** The inputs' matrix in the coordinates z. */
    DenseMatrix b() {
        return Dense.product(p, equation.linear().b());
    }

    /** By degree, the gradient by z of ½ wₖ(z, …, z). */
    SortedMap<Integer, DenseMatrix> gradients(DenseMatrix z, String verb, Context context) {
        SortedMap<Integer, DenseMatrix> gradients = new TreeMap<>();
        coefficients.forEach((k, w) ->
                gradients.put(k, Dense.scaled(0.5, Gradients.of(w, z, verb + " degree " + k, context))));
        return gradients;
    }

    int checked(int degree) {
        if (degree < 2 || degree > degree()) {
            throw new IllegalArgumentException("the degree must be from 2 to " + degree() + ", got " + degree);
        }
        return degree;
    }
}
