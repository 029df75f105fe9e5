package dev.romstack.hybridfsi.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.SegregatedFlow.Field;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * All of a hybrid model that does not depend on its closures. It is kept in the full model's store, so that another closure
 * needs only its own training.
 *
 * @param spectra the singular values of each field
 * @param seconds that it took to make, without the runs
 */
record ReducedSpace(
        Bases bases, Trajectories training, Equations equations, Map<Field, double[]> spectra, double seconds) {
    private static final List<Field> DECOMPOSED =
            List.of(Field.VELOCITY, Field.PRESSURE, Field.EDDY_VISCOSITY, Field.DISPLACEMENT);

    /** On the first modes of a decomposition, which is asked for only if the space is not in the store. */
    static ReducedSpace of(
            SegregatedFlow flow,
            TrainingRuns runs,
            ModeCounts counts,
            ModeCounts decomposed,
            Supplier<Decomposition> pod,
            HybridOptions options,
            Context context) {
        String key = List.of(
                        runs.identity(),
                        counts,
                        decomposed,
                        options.calibrate(),
                        options.variant(),
                        options.sampleCells(),
                        options.sampleTol())
                .toString();
        try (Dataset kept = context.storeFor(flow)
                .remember("space " + key, () -> compute(flow, runs, counts, pod, options, context))) {
            StoredArrays stored = new StoredArrays(kept, "The cached reduced space");
            Bases bases = Bases.read(stored, flow);
            Layout layout = bases.layout();
            List<DenseMatrix> trajectories = IntStream.range(0, runs.runs().size())
                    .mapToObj(i -> stored.matrix("trajectory_" + i, layout.order(), StoredArrays.ANY))
                    .toList();
            Map<Field, double[]> spectra = new LinkedHashMap<>();
            DECOMPOSED.forEach(
                    field -> spectra.put(field, stored.vector(Bases.name(field) + "_spectrum", StoredArrays.ANY)));
            return new ReducedSpace(
                    bases,
                    new Trajectories(layout, TrainingRuns.step(flow), bases.solverStep(), trajectories),
                    Equations.read(stored, flow, layout),
                    spectra,
                    stored.scalar("seconds"));
        }
    }

    private static List<Variable> compute(
            SegregatedFlow flow,
            TrainingRuns runs,
            ModeCounts counts,
            Supplier<Decomposition> decomposition,
            HybridOptions options,
            Context context) {
        long began = System.nanoTime();
        Decomposition pod = decomposition.get();
        Bases bases = pod.bases.leading(counts);
        Trajectories training = Trajectories.of(flow, bases, runs);
        Sample sample = options.variant() == HybridOptions.Variant.WHOLE_MESH
                ? Sample.ofAllCells(flow.size(Field.PRESSURE))
                : Sample.train(flow, bases, training, options, context);
        List<Variable> variables = new ArrayList<>(bases.variables());
        Affine defect = options.calibrate() ? Defect.fit(runs, bases, training, context) : Defect.none(bases.layout());
        variables.addAll(Equations.of(flow, bases, sample, training.sizes(), defect, context)
                .variables());
        for (int i = 0; i < training.runs().size(); i++) {
            variables.add(
                    new Variable.OfMatrix("trajectory_" + i, training.runs().get(i)));
        }
        pod.spectra.forEach(
                (field, values) -> variables.add(new Variable.OfVector(Bases.name(field) + "_spectrum", values)));
        variables.add(new Variable.OfScalar("seconds", (System.nanoTime() - began) / 1e9));
        return variables;
    }
}
