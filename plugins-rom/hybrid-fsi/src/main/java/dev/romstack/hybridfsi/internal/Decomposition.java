package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.SegregatedFlow.Field;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.IncrementalPod;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.PodBasis;
import dev.romstack.linalg.PodSettings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;

/**
 * The POD of each field about its mean. Values on faces have no volume, and follow the cells' coefficients by least squares.
 * So each velocity mode has a flux of its own, which is as free of divergence as the snapshots are.
 */
final class Decomposition {
    /** Snapshots are stored to seven digits of their change, so smaller modes are rounding errors. */
    private static final double NOISE = 1e-6;

    final Bases bases;

    /** Of each field that has a POD. */
    final Map<Field, double[]> spectra = new EnumMap<>(Field.class);

    private final SegregatedFlow flow;
    private final Map<Field, Span> spans = new EnumMap<>(Field.class);

    Decomposition(SegregatedFlow flow, TrainingRuns training, ModeCounts counts, Context context) {
        this.flow = flow;
        Map<Field, Integer> orders = new EnumMap<>(Map.of(
                Field.VELOCITY, counts.velocities(),
                Field.PRESSURE, counts.pressures(),
                Field.EDDY_VISCOSITY, counts.viscosities(),
                Field.DISPLACEMENT, counts.displacements()));
        Map<Field, IncrementalPod> pods = new EnumMap<>(Field.class);
        orders.forEach((field, order) -> pods.put(field, pod(field, order)));
        double[] mean = new double[flow.order()];
        training.read("Decomposing the snapshots", states -> {
            double[] ones = new double[states.numColumns()];
            Arrays.fill(ones, 1);
            pods.forEach((field, pod) ->
                    pod.add(Dense.block(states, flow.offset(field), 0, weighed(field), ones.length), ones));
            states.multAdd(1.0 / training.snapshots(), new DenseVector(ones, false), new DenseVector(mean, false));
        });
        pods.forEach((field, pod) -> spans.put(field, span(field, pod.result(), mean)));
        if (modes(Field.VELOCITY).numColumns() == 0 || modes(Field.PRESSURE).numColumns() == 0) {
            throw new InputException("The flow does not change in the training time, so there is nothing to reduce. "
                    + "Release the body with a displacement or a speed.");
        }
        int motions = flow.size(Field.MOTION);
        spans.put(Field.MOTION, Span.of(new double[motions], Dense.identity(motions)));
        spans.put(Field.STEP, new Span(part(mean, flow.offset(Field.STEP), 1), new double[0][]));
        extendToFaces(training, mean);
        bases = new Bases(spans);
    }

    private IncrementalPod pod(Field field, int order) {
        int size = weighed(field);
        double[] weights = Norms.weights(flow, field);
        SparseBuilder mass = new SparseBuilder(size, size);
        IntStream.range(0, size).forEach(i -> mass.add(i, i, weights[i]));
        return new IncrementalPod(
                size, Optional.of(mass.build()), PodSettings.ofOrder(order).subtractMean(true), () -> {});
    }

    private Span span(Field field, PodBasis basis, double[] mean) {
        double[] values = basis.singularValues();
        int kept = (int)
                Arrays.stream(values).filter(value -> value > NOISE * values[0]).count();
        spectra.put(
                field,
                Arrays.stream(basis.spectrum())
                        .filter(value -> kept > 0 && value > NOISE * values[0])
                        .toArray());
        return Span.of(
                part(mean, flow.offset(field), weighed(field)), Dense.block(basis.modes(), 0, 0, weighed(field), kept));
    }

    private void extendToFaces(TrainingRuns training, double[] mean) {
        Fit flux = new Fit(Field.VELOCITY, flow.offset(Field.FLUX_EXCESS), flow.size(Field.FLUX_EXCESS), mean);
        int cells = weighed(Field.EDDY_VISCOSITY);
        int eddy = flow.offset(Field.EDDY_VISCOSITY);
        Fit boundary = new Fit(Field.EDDY_VISCOSITY, eddy + cells, flow.size(Field.EDDY_VISCOSITY) - cells, mean);
        training.read("Fitting the modes' fluxes", states -> {
            flux.add(states);
            boundary.add(states);
        });
        spans.put(Field.FLUX_EXCESS, Span.of(flux.mean, flux.modes()));
        DenseMatrix ofCells = modes(Field.EDDY_VISCOSITY);
        DenseMatrix whole = new DenseMatrix(flow.size(Field.EDDY_VISCOSITY), ofCells.numColumns());
        Dense.setBlock(whole, 0, 0, ofCells);
        Dense.setBlock(whole, cells, 0, boundary.modes());
        spans.put(Field.EDDY_VISCOSITY, Span.of(part(mean, eddy, whole.numRows()), whole));
    }

    private DenseMatrix modes(Field field) {
        return Objects.requireNonNull(spans.get(field)).matrix();
    }

    /** How many of a field's entries have a weight. */
    private int weighed(Field field) {
        return flow.size(field == Field.EDDY_VISCOSITY ? Field.PRESSURE : field);
    }

    private static double[] part(double[] state, int offset, int size) {
        return Arrays.copyOfRange(state, offset, offset + size);
    }

    /** Some entries of the state as a linear function of one field's coefficients. */
    private final class Fit {
        private final Field leader;
        private final double[] leaderMean;
        private final DenseMatrix projector;
        private final int offset;
        private final double[] mean;
        private final DenseMatrix gram;
        private final DenseMatrix moments;

        Fit(Field leader, int offset, int size, double[] meanState) {
            this.leader = leader;
            this.offset = offset;
            leaderMean = part(meanState, flow.offset(leader), weighed(leader));
            projector = Norms.weigh(
                    part(Norms.weights(flow, leader), 0, weighed(leader)), Decomposition.this.modes(leader));
            mean = part(meanState, offset, size);
            gram = new DenseMatrix(projector.numColumns(), projector.numColumns());
            moments = new DenseMatrix(projector.numColumns(), size);
        }

        void add(DenseMatrix states) {
            DenseMatrix coefficients =
                    Dense.transposeProduct(projector, centred(states, flow.offset(leader), leaderMean));
            gram.add(Dense.productTranspose(coefficients, coefficients));
            moments.add(Dense.productTranspose(coefficients, centred(states, offset, mean)));
        }

        DenseMatrix modes() {
            return Dense.transpose(Lu.of(gram).solve(moments));
        }

        private static DenseMatrix centred(DenseMatrix states, int from, double[] centre) {
            DenseMatrix part = Dense.block(states, from, 0, centre.length, states.numColumns());
            Norms.subtract(centre, part);
            return part;
        }
    }
}
