package dev.romstack.energy.internal.feedback;

import dev.romstack.api.Context;
import dev.romstack.api.Controller;
import dev.romstack.energy.internal.function.EnergyFunction;
import java.util.Arrays;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;

/** The law of a future energy that is cut at a degree, with the cost ½ (|y|² + |u|² / η) that the energy minimises. */
final class EnergyLaw implements Controller.Law {
    private final EnergyFunction energy;
    private final int degree;
    private final EnergyFunction.Law law;

    EnergyLaw(EnergyFunction energy, int degree, Context context) {
        this.energy = energy;
        this.degree = degree;
        this.law = energy.law(degree, context);
    }

    @Override
    public String name() {
        return switch (degree) {
            case 2 -> "linear law";
            case 3 -> "quadratic law";
            case 4 -> "cubic law";
            default -> "law of degree " + (degree - 1);
        };
    }

    @Override
    public void control(double[] x, double[] u) {
        law.control(x, u);
    }

    @Override
    public void jacobian(double[] x, DenseMatrix derivative) {
        law.jacobian(x, derivative);
    }

    @Override
    public double runningCost(double[] y, double[] u) {
        return (squaredNorm(y) + squaredNorm(u) / energy.eta()) / 2;
    }

    @Override
    public void costGradient(double[] y, double[] u, double[] byOutput, double[] byInput) {
        System.arraycopy(y, 0, byOutput, 0, y.length);
        for (int i = 0; i < u.length; i++) {
            byInput[i] = u[i] / energy.eta();
        }
    }

    @Override
    public OptionalDouble predictedCost(double[] x, Context context) {
        DenseMatrix state = new DenseMatrix(x.length, 1, x, true);
        return Arrays.stream(energy.evaluate(state, context).values(degree)).findFirst();
    }

    private static double squaredNorm(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
