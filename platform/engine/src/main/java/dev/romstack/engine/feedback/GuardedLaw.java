package dev.romstack.engine.feedback;

import dev.romstack.api.Context;
import dev.romstack.api.Controller;
import dev.romstack.engine.registry.Installed;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;

/** A law whose bugs are reported under its controller's name, although it is the integrator that calls it. */
public record GuardedLaw(Controller.Law law, Installed controller) implements Controller.Law {
    @Override
    public String name() {
        return controller.call(law::name);
    }

    @Override
    public void control(double[] x, double[] u) {
        try {
            law.control(x, u);
        } catch (RuntimeException e) {
            throw controller.blame(e);
        }
    }

    @Override
    public void jacobian(double[] x, DenseMatrix derivative) {
        try {
            law.jacobian(x, derivative);
        } catch (RuntimeException e) {
            throw controller.blame(e);
        }
    }

    @Override
    public double runningCost(double[] y, double[] u) {
        try {
            return law.runningCost(y, u);
        } catch (RuntimeException e) {
            throw controller.blame(e);
        }
    }

    @Override
    public void costGradient(double[] y, double[] u, double[] byOutput, double[] byInput) {
        try {
            law.costGradient(y, u, byOutput, byInput);
        } catch (RuntimeException e) {
            throw controller.blame(e);
        }
    }

    /** A prediction that overflows is none. */
    @Override
    public OptionalDouble predictedCost(double[] x, Context context) {
        return controller.call(() -> law.predictedCost(x, context)).stream()
                .filter(Double::isFinite)
                .findAny();
    }
}
