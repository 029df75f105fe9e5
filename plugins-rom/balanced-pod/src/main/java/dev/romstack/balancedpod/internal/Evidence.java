package dev.romstack.balancedpod.internal;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;

/**
 * A model's Hankel operator, after the checks of the responses that it rests on.
 *
 * @param exact whether it has no error but rounding, so that the bound of balanced truncation holds
 * @param details for the result
 */
record Evidence(Hankel hankel, boolean exact, Map<String, Object> details) {
    /** A response whose last norm is a larger share of its root mean square has not decayed. */
    static final double UNDECAYED = 0.01;

    private static final double DECAYED_FOR_A_BOUND = 1e-7;
    private static final double MISSED_OUTPUTS = 0.01;

    /** Of the model with its channels weighted, and as finely as a model of this tolerance needs. */
    static Evidence of(
            Subject subject, ChannelWeights weights, BalancedPodOptions options, double tol, Context context) {
        Matrix feedthrough = subject.feedthrough();
        double[] inputs = IntStream.range(0, feedthrough.numColumns())
                .mapToDouble(weights::input)
                .toArray();
        double[] outputs = IntStream.range(0, feedthrough.numRows())
                .mapToDouble(weights::output)
                .toArray();
        ImpulseResponses own = subject.responses().orElse(null);
        if (own == null) {
            LinearSystem system = subject.linear().orElseThrow();
            if (system.order() == 0) {
                throw Hankel.noResponse();
            }
            Simulation.requireRoom(system.order(), system.inputs());
            Simulation.Scheme scheme =
                    system.sampleTime().isPresent() ? Simulation.Scheme.DISCRETE : Simulation.Scheme.CRANK_NICOLSON;
            return simulated(
                    new WeightedDynamics(new MatrixDynamics(system, context), inputs, outputs),
                    scheme,
                    system.sampleTime().orElse(1),
                    options,
                    tol,
                    context);
        }
        if (own instanceof ImpulseResponses.Stepped stepped) {
            Simulation.requireRoom(stepped.order(), stepped.inputs());
            return simulated(
                    new WeightedDynamics(new PluginDynamics(stepped, context), inputs, outputs),
                    Simulation.Scheme.OWN,
                    1,
                    options,
                    tol,
                    context);
        }
        context.noEffect(options, "max_snapshots", "the responses are stored already");
        if (own instanceof ImpulseResponses.Recorded recorded) {
            StateHankel hankel = new StateHankel(
                    Replay.responses(recorded, inputs, outputs, options.rule(), options.end(), context));
            return new Evidence(hankel, false, checked(hankel, true, 1, side -> "Record it for longer.", context));
        }
        if (own instanceof ImpulseResponses.Measured measured) {
            return measured(
                    Samples.of(measured, options.end()).weighted(inputs, outputs),
                    outputs.length,
                    options,
                    tol,
                    context);
        }
        throw new InputException("The model's ImpulseResponses are neither Stepped, Recorded nor Measured. "
                + "Tell the author of its plugin.");
    }

    private static Evidence simulated(
            Dynamics opened,
            Simulation.Scheme scheme,
            double timeUnit,
            BalancedPodOptions options,
            double tol,
            Context context) {
        try (Dynamics dynamics = opened) {
            Simulation simulation = new Simulation(dynamics, scheme, timeUnit, options, tol, context);
            StateHankel hankel = simulation.hankel();
            Function<Response, String> remedy = side -> side.snapshots() >= options.maxSnapshots()
                    ? "If the model is stable, raise max_snapshots."
                    : "Lengthen the horizon, or leave it and stop_norm out.";
            Map<String, Object> details = checked(hankel, scheme == Simulation.Scheme.OWN, timeUnit, remedy, context);
            details.put("solver_seconds", dynamics.seconds());
            Responses responses = hankel.responses();
            if (OutputProjection.applies(dynamics.outputs(), options)) {
                details.put("output_modes", responses.adjoint().start().numColumns());
                details.put("output_projection_error", responses.missedOutputs());
            } else {
                context.noEffect(options, "output_modes", "the model has no more outputs than that");
            }
            if (responses.missedOutputs() > MISSED_OUTPUTS) {
                context.warn("Output projection leaves out " + Text.percent(responses.missedOutputs())
                        + " of the impulse response. Raise output_modes.");
            }
            double unseen = Math.max(
                    responses.missedOutputs(),
                    Math.max(responses.primal().remaining(), responses.adjoint().remaining()));
            return new Evidence(hankel, simulation.isExact() && unseen <= DECAYED_FOR_A_BOUND, details);
        }
    }

    private static Map<String, Object> checked(
            StateHankel hankel,
            boolean foreignAdjoint,
            double timeUnit,
            Function<Response, String> remedy,
            Context context) {
        Responses responses = hankel.responses();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("primal_snapshots", responses.primal().snapshots());
        details.put("adjoint_snapshots", responses.adjoint().snapshots());
        details.put(
                "horizon",
                timeUnit
                        * Math.max(
                                responses.primal().horizon(),
                                responses.adjoint().horizon()));
        if (foreignAdjoint) {
            details.put("adjoint_defect", AdjointCheck.of(responses, context));
        }
        Response worse = responses.primal().remaining() >= responses.adjoint().remaining()
                ? responses.primal()
                : responses.adjoint();
        warnIfUndecayed(
                worse.side().subject(), timeUnit * worse.horizon(), worse.remaining(), remedy.apply(worse), context);
        details.put("remaining_response", worse.remaining());
        return details;
    }

    private static Evidence measured(
            Samples samples, int outputs, BalancedPodOptions options, double tol, Context context) {
        Hankel hankel = new MeasuredHankel(samples, outputs, options, tol, context);
        double remaining = samples.remaining();
        warnIfUndecayed(
                "The impulse response",
                samples.horizon(),
                remaining,
                "Measure for longer, and remove any offset.",
                context);
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("horizon", samples.horizon());
        details.put("remaining_response", remaining);
        details.put("noise_level", hankel.noise());
        return new Evidence(hankel, false, details);
    }

    private static void warnIfUndecayed(
            String subject, double horizon, double remaining, String remedy, Context context) {
        if (remaining > UNDECAYED) {
            context.warn(subject + " has not decayed by the horizon, t = " + Text.brief(horizon)
                    + ": its size is still " + Text.percent(remaining)
                    + " of its mean, so the reduced model misses slow behaviour. " + remedy);
        }
    }
}
