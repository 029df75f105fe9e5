package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.linalg.LowRank;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * The response of a linear system at given frequencies, by one factorisation each. A dense model takes one Schur form for
 * all of them instead, if direct solves confirm the result.
 */
final class ResponseSweep {
    /** A Schur form costs about as much as this many factorisations. */
    private static final int LEAST_FREQUENCIES = 24;

    private static final int LEAST_ORDER = 100;
    private static final int CONFIRMED = 5;

    /** The two must agree to this share of each entry. */
    private static final double AGREEMENT = 1e-8;

    private final LinearSystem system;
    private final TimeDomain domain;
    private final DirectResponse direct;
    private final Context context;

    ResponseSweep(LinearSystem system, Context context) {
        this.system = system;
        this.context = context;
        domain = new TimeDomain(system.sampleTime());
        direct = new DirectResponse(system);
    }

    /** A frequency at which the response is infinite is left out of a band, and refused in a list. */
    ResponseTable at(double[] hertz, boolean isBand) {
        double nyquist = domain.frequency(Double.POSITIVE_INFINITY);
        if (Arrays.stream(hertz).anyMatch(each -> Hertz.toAngular(each) > (1 + 1e-9) * nyquist)) {
            context.warn("Above the Nyquist frequency, " + Hertz.of(nyquist)
                    + ", the response of a discrete-time model only repeats.");
        }
        Complex[] points = Arrays.stream(hertz)
                .mapToObj(each -> domain.pointAt(new Complex(0, Hertz.toAngular(each))))
                .toArray(Complex[]::new);
        Optional<Response[]> shared = bySchurForm(points);
        if (shared.isPresent()) {
            return new ResponseTable(hertz, shared.get());
        }
        DoubleStream.Builder kept = DoubleStream.builder();
        List<Response> responses = new ArrayList<>();
        for (int k = 0; k < points.length; k++) {
            context.progress("Solving at each frequency", (double) k / points.length);
            try {
                responses.add(direct.at(points[k], context));
                kept.add(hertz[k]);
            } catch (SingularMatrixException e) {
                String pole = "The model has a pole at " + Hertz.of(Hertz.toAngular(hertz[k]))
                        + ", where its response is not finite.";
                if (!isBand || (k == points.length - 1 && responses.isEmpty())) {
                    throw new NumericalException(pole + " Choose another frequency.", e);
                }
                context.warn(pole + " That frequency is left out.");
            }
        }
        return new ResponseTable(kept.build().toArray(), responses.toArray(Response[]::new));
    }

    private Optional<Response[]> bySchurForm(Complex[] points) {
        if (points.length < LEAST_FREQUENCIES
                || system.order() < LEAST_ORDER
                || !(system.a() instanceof DenseMatrix)
                || LowRank.suits(system)) {
            return Optional.empty();
        }
        try {
            context.progress("Finding the model's poles", 0);
            TransferFunction whole = SplitSystem.of(system).whole();
            Response[] responses = new Response[points.length];
            for (int start = 0; start < points.length; start += whole.batchSize()) {
                context.progress("Sweeping frequencies", (double) start / points.length);
                Response[] batch =
                        whole.at(Arrays.copyOfRange(points, start, Math.min(points.length, start + whole.batchSize())));
                System.arraycopy(batch, 0, responses, start, batch.length);
            }
            int peak = IntStream.range(0, points.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> responses[k].norm()))
                    .orElseThrow();
            boolean confirmed = IntStream.concat(
                            IntStream.of(peak),
                            IntStream.range(0, CONFIRMED).map(k -> k * (points.length - 1) / (CONFIRMED - 1)))
                    .allMatch(k -> agree(direct.at(points[k], context), responses[k]));
            return confirmed ? Optional.of(responses) : Optional.empty();
        } catch (InputException | NumericalException e) {
            return Optional.empty(); // The direct solves either succeed or say what is wrong.
        }
    }

    private boolean agree(Response expected, Response actual) {
        return IntStream.range(0, system.outputs() * system.inputs()).allMatch(k -> {
            Complex value = expected.get(k % system.outputs(), k / system.outputs());
            return value.distanceTo(actual.get(k % system.outputs(), k / system.outputs())) <= AGREEMENT * value.abs();
        });
    }
}
