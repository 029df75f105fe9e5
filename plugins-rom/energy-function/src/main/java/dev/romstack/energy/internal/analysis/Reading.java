package dev.romstack.energy.internal.analysis;

import dev.romstack.api.Context;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunction.Evaluation;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * An energy at one state, and how far it can be trusted in that state's direction.
 *
 * @param values for each degree from 2
 * @param distance the Euclidean norm of the state
 * @param ray through the state; for the origin, along the principal direction
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Reading(double[] values, double[] gradient, double residual, double distance, Ray ray, double trustRadius) {
    /** The states of one pass over the coefficients. */
    private static final int BATCH = 256;

    /** Evaluates each column of the states. */
    static List<Reading> at(
            DenseMatrix states,
            PolynomialSystem model,
            EnergyFunction function,
            int degree,
            double tolerance,
            Context context) {
        int n = model.order();
        Rays rays = new Rays(model, function, degree);
        double[] distances = new double[states.numColumns()];
        Arrays.setAll(distances, j -> Dense.norm(Dense.block(states, 0, j, n, 1)));
        double[] principal = Arrays.stream(distances).anyMatch(d -> d == 0) ? rays.principalDirection() : new double[n];

        List<Reading> readings = new ArrayList<>();
        for (int start = 0; start < distances.length; start += BATCH) {
            context.progress("Evaluating the energy", (double) start / distances.length);
            int count = Math.min(BATCH, distances.length - start);
            DenseMatrix batch = Dense.block(states, 0, start, n, count);
            DenseMatrix directions = directions(batch, Arrays.copyOfRange(distances, start, start + count), principal);
            Evaluation evaluation = function.evaluate(
                    Dense.joinColumns(Dense.scaled(rays.probeDistance(), directions), batch), context);
            List<double[]> values = IntStream.rangeClosed(2, degree)
                    .mapToObj(evaluation::values)
                    .toList();
            DenseMatrix gradients = evaluation.gradients(degree);
            double[] residuals = evaluation.residuals(degree);
            List<Ray> through = rays.along(directions, evaluation);
            for (int j = 0; j < count; j++) {
                int column = count + j;
                Reading reading = new Reading(
                        values.stream().mapToDouble(all -> all[column]).toArray(),
                        Dense.block(gradients, 0, column, n, 1).getData(),
                        residuals[column],
                        distances[start + j],
                        through.get(j),
                        through.get(j).trustRadius(degree, tolerance));
                reading.requireFinite(start + j + 1);
                readings.add(reading);
            }
        }
        return readings;
    }

    int degree() {
        return values.length + 1;
    }

    double value() {
        return values[values.length - 1];
    }

    double relativeResidual() {
        return ray.relativeResidual(degree(), distance);
    }

    boolean isTrusted() {
        return distance <= trustRadius || trustRadius == Ray.UNLIMITED;
    }

    boolean isNegative() {
        return value() < 0 && ray.isNegative(degree(), distance);
    }

    private static DenseMatrix directions(DenseMatrix states, double[] distances, double[] principal) {
        int n = states.numRows();
        DenseMatrix directions = Dense.copyOf(states);
        double[] data = directions.getData();
        Arrays.setAll(data, i -> distances[i / n] == 0 ? principal[i % n] : data[i] / distances[i / n]);
        return directions;
    }

    private void requireFinite(int number) {
        if (!(Double.isFinite(residual)
                && Arrays.stream(values).allMatch(Double::isFinite)
                && Arrays.stream(gradient).allMatch(Double::isFinite))) {
            throw new NumericalException("At state " + number + " the energy or its residual overflows double "
                    + "precision. The polynomial holds only near the origin: give a smaller state.");
        }
    }
}
