package dev.romstack.api;

import java.util.Map;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;

/** Designs the state feedback with which a simulation closes the loop. Its options are in a study's [feedback]. */
public interface Controller<O extends Record> extends Plugin<O> {
    /**
     * Designs a law that steers the model to the origin.
     *
     * @param model linear or nonlinear, in continuous time; the simulation may start elsewhere than at its x0
     * @throws InputException if the model does not suit this controller
     */
    Design design(Model model, O options, Context context);

    /**
     * The law to apply, and those to compare it with.
     *
     * @param baselines by names in snake case: the cost of "linear" is {@code linear_cost} in the result. They have the
     *     applied law's running cost, and one may be that law itself
     * @param advice a sentence on what to try if the closed loop blows up, or empty
     */
    record Design(Law law, Map<String, Law> baselines, String advice) {}

    /** A control u(x), and the cost by which it is judged. One thread uses it at a time. */
    interface Law {
        /** What sentences and plots call it, such as "linear law". */
        String name();

        /** Writes u(x). */
        void control(double[] x, double[] u);

        /** Writes ∂u/∂x, inputs × states. */
        void jacobian(double[] x, DenseMatrix derivative);

        /** The cost per unit of time at these outputs and inputs; never negative. */
        double runningCost(double[] y, double[] u);

        /** Writes the running cost's derivatives by the outputs and by the inputs. */
        void costGradient(double[] y, double[] u, double[] byOutput, double[] byInput);

        /** What the design expects the cost from this state to be, over all time and with no other input. */
        default OptionalDouble predictedCost(double[] x, Context context) {
            return OptionalDouble.empty();
        }
    }
}
