package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.FrequencyBand;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * The full model's impulse response, as validation takes it.
 *
 * @param stored whether these are the samples from which reduced models are made
 * @param decayed whether nothing that matters follows the last sample
 * @param resolved the highest frequency that the samples show, in hertz; infinite if their steps followed the model
 */
record Reference(SampledResponse response, Matrix feedthrough, boolean stored, boolean decayed, double resolved) {
    /** |h λ| for a stepper that takes any step. */
    private static final double RESOLUTION = 0.005;

    private static final Marching.End END = new Marching.End(Double.POSITIVE_INFINITY, 1e-6, Optional.empty(), 400_000);
    private static final Quadrature RULE = Quadrature.TRAPEZOID;

    static Reference of(ImpulseResponses model, Context context) {
        if (model instanceof ImpulseResponses.Measured measured) {
            Samples samples = Samples.of(measured, END.horizon());
            return of(model, samples.under(RULE, model.outputs()), samples.remaining());
        }
        // Every channel starts with the same norm, so that one in small units is neither cut short nor compressed away.
        if (model instanceof ImpulseResponses.Recorded recorded) {
            DenseMatrix adjointStart = Replay.start(recorded.adjoint());
            double[] inputs = inverseNorms(Replay.start(recorded.primal()));
            Response primal = Replay.responses(
                            recorded, inputs, inverseNorms(adjointStart), RULE, END.horizon(), context)
                    .primal();
            return of(
                    model,
                    unweighted(primal, inputs, Responses.observer(adjointStart, recorded.mass())),
                    primal.remaining());
        }
        ImpulseResponses.Stepped stepped = (ImpulseResponses.Stepped) model;
        try (Dynamics dynamics = new PluginDynamics(stepped, context)) {
            double[] inputs = inverseNorms(dynamics.primalStart());
            DenseMatrix adjointStart = Dense.copyOf(stepped.adjointInitialStates());
            // One adjoint response tells which states the outputs see, whatever their units.
            Map<Side, DenseMatrix> starts = Map.of(
                    Side.PRIMAL, Scaled.columns(dynamics.primalStart(), inputs, 1),
                    Side.ADJOINT, AdjointCheck.probe(Scaled.columns(adjointStart, inverseNorms(adjointStart), 1)));
            Response primal = RowWeights.settle(Optional.empty(), weights -> run(dynamics, starts, weights, context))
                    .primal();
            return of(model, unweighted(primal, inputs, dynamics::observe), primal.remaining());
        }
    }

    private static Reference of(ImpulseResponses model, SampledResponse response, double remaining) {
        boolean anyStep = model instanceof ImpulseResponses.Stepped stepped
                && stepped.fixedStep().isEmpty();
        return new Reference(
                response,
                model.feedthrough(),
                !(model instanceof ImpulseResponses.Stepped),
                remaining <= Evidence.UNDECAYED,
                anyStep ? Double.POSITIVE_INFINITY : 0.5 / new Spectrum(response.grid()).finestStep());
    }

    private static Responses run(
            Dynamics dynamics, Map<Side, DenseMatrix> starts, Optional<RowWeights> weights, Context context) {
        Steps steps = dynamics.fixedStep().isPresent()
                ? GradedSteps.multiplesOf(
                        dynamics.fixedStep().getAsDouble(),
                        dynamics.primalStart().numRows())
                : GradedSteps.free(RESOLUTION, dynamics.shortestTime(weights));
        List<Response> both =
                new Marching(dynamics, new Sampling(RULE, true, weights), END, context).run(starts, steps);
        return new Responses(both.get(0), both.get(1), dynamics.mass(), dynamics::observe, 0);
    }

    private static SampledResponse unweighted(Response primal, double[] inputs, UnaryOperator<DenseMatrix> observe) {
        SampledResponse weighted = SampledResponse.of(primal, observe);
        double[] factors = new double[weighted.coordinates().numColumns()];
        Arrays.setAll(factors, column -> inputs[column % inputs.length]);
        return new SampledResponse(
                weighted.grid(), weighted.outputs(), Scaled.columns(weighted.coordinates(), factors, -1));
    }

    private static double[] inverseNorms(DenseMatrix columns) {
        return IntStream.range(0, columns.numColumns())
                .mapToDouble(column -> Dense.norm(Dense.block(columns, 0, column, columns.numRows(), 1)))
                .map(norm -> norm > 0 ? 1 / norm : 1)
                .toArray();
    }

    double horizon() {
        return response.grid().times()[response.grid().size() - 1];
    }

    /** The part of a band that the samples show; empty if there is none. */
    Optional<FrequencyBand> within(FrequencyBand band) {
        return band.from() < resolved
                ? Optional.of(new FrequencyBand(band.from(), Math.min(band.to(), resolved)))
                : Optional.empty();
    }
}
