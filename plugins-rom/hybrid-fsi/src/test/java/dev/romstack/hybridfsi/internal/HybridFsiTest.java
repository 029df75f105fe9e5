package dev.romstack.hybridfsi.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.ClosureChoice;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.SegregatedFlow;
import dev.romstack.api.SegregatedFlow.Field;
import dev.romstack.api.Validation;
import dev.romstack.api.Validator;
import dev.romstack.api.io.Variable;
import dev.romstack.testkit.MemoryDataset;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reduced cylinders against the full model. */
class HybridFsiTest {
    private static final int PLUNGE = 0;
    private static final int LIFT = 2;
    private static final Cylinders SHARED = new Cylinders();

    @ParameterizedTest
    @ValueSource(strings = {"hyper-reduced", "whole-mesh"})
    void predictsTimeThatItHasNotSeen(String variant) {
        SegregatedFlow flow = SHARED.flow();

        Validation.Findings findings = SHARED.validate(flow, SHARED.reduce(flow, Map.of("variant", variant)));

        assertAccurate(findings);
    }

    @Test
    void aSearchGetsTheModelOfAnOrderFromOneDecomposition() {
        SegregatedFlow flow = SHARED.flow();
        Validator.Meter meter = new HybridValidator().meter(flow, new HybridValidator.Options(1e-6));
        try (ReductionFamily family = new HybridFsi()
                .family(flow, Cylinders.options(Map.of("pressure_modes", 8)), Optional.empty(), SHARED.context)
                .orElseThrow()) {
            Reduction trial = family.at(4, SHARED.context);

            Validation.Findings findings = meter.measure(trial, SHARED.context).orElseThrow();

            double expected = SHARED.validate(flow, SHARED.reduce(flow, Map.of("order", 4)))
                    .accuracies()
                    .get(0)
                    .error();
            assertEquals(expected, findings.accuracies().get(0).error(), 0.01 * expected);
            assertEquals(8, trial.details().get("pressure_modes"));
            assertFalse(findings.checks().get(0).passed());
        }
    }

    @Test
    void predictsASpringThatItHasNotSeen() {
        SegregatedFlow flow = SHARED.flow();

        assertAccurate(SHARED.validate(
                flow, SHARED.reduce(flow, Map.of("runs", List.of("stiffness=9", "stiffness=15")))));
    }

    @Test
    void predictsAStreamThatItHasNotSeen() {
        SegregatedFlow flow = SHARED.flow();
        List<String> runs = List.of("speed=0.9, release=0.12", "speed=1.1, release=0.12");

        assertAccurate(SHARED.validate(flow, SHARED.reduce(flow, Map.of("runs", runs))));
    }

    @Test
    void errorsAreRelativeToTheFluctuationOfTheSecondHalf() {
        SegregatedFlow flow = SHARED.flow();
        Reduction reduction = SHARED.reduce(flow, Map.of("order", 4));
        double[] full = Arrays.copyOfRange(SHARED.history(flow, LIFT), 321, 641);
        double[] reduced = Arrays.copyOfRange(SHARED.history(reduction.model(), LIFT), 321, 641);
        double mean = Arrays.stream(full).average().orElseThrow();
        double error =
                IntStream.range(0, 320).mapToDouble(i -> reduced[i] - full[i]).reduce(0, Math::hypot);

        Validation.Findings findings = SHARED.validate(flow, reduction);

        assertEquals(
                error / Arrays.stream(full).map(y -> y - mean).reduce(0, Math::hypot),
                Cylinders.error(findings, "lift"),
                1e-10);
        assertEquals(
                error / Arrays.stream(full).reduce(0, Math::hypot),
                (double) findings.details().get("lift_error_of_total"),
                1e-10);
    }

    @Test
    void aRunTouchesOnlyTheSampleAndNeverStepsTheFullModel() {
        SegregatedFlow flow = SHARED.flow();
        HybridModel model =
                (HybridModel) SHARED.reduce(flow, Map.of("sample_cells", 10)).model();
        List<Integer> assembled = new ArrayList<>();
        SegregatedFlow watched = (SegregatedFlow) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SegregatedFlow.class}, (proxy, method, arguments) -> {
                    assertFalse(Set.of("start", "resume", "run").contains(method.getName()));
                    if (method.getName().equals("assembly")) {
                        assembled.add(((int[]) arguments[0]).length);
                    }
                    return method.invoke(flow, arguments);
                });

        double[] plunge = SHARED.history(
                new HybridModel(watched, model.bases(), model.equations(), model.learnt(), model.initial(), 2), PLUNGE);

        assertEquals(List.of(10), assembled);
        assertArrayEquals(SHARED.history(flow, PLUNGE), plunge, 0.005);
    }

    @Test
    void aStoredModelRunsAsTheOriginalAndTakesAnotherSpringOrStream() {
        SegregatedFlow flow = SHARED.flow();
        List<String> runs = List.of("speed=0.9, release=0.12", "speed=1.1, release=0.12");
        Model model = SHARED.reduce(flow, Map.of("runs", runs)).model();

        HybridModel loaded = load(model.variables(), flow);

        assertArrayEquals(SHARED.history(model, LIFT), SHARED.history(loaded, LIFT));
        for (String change : List.of("stiffness=15", "speed=1.05", "release=-0.05")) {
            double[] changed = SHARED.history(StoredHybrid.changed(loaded, change, SHARED.context), PLUNGE);
            assertArrayEquals(SHARED.history(SHARED.flow(change), PLUNGE), changed, 0.002, change);
        }
    }

    @Test
    void aStoredModelThatLacksAnArrayOrHasAnotherMeshIsRefused() {
        SegregatedFlow flow = SHARED.flow();
        List<Variable> variables = SHARED.reduce(flow, Map.of()).model().variables();

        for (Variable missing : variables) {
            List<Variable> rest = variables.stream()
                    .filter(variable -> !variable.name().equals(missing.name()))
                    .toList();
            assertThrows(InputException.class, () -> load(rest, flow), missing.name());
        }
        assertRefused(() -> load(variables, SHARED.flow("around=36")), "does not fit the mesh");
    }

    @Test
    void aStoredClosureMustFitItsModes() {
        SegregatedFlow flow = SHARED.flow();
        List<Variable> mixed =
                new ArrayList<>(SHARED.reduce(flow, Map.of()).model().variables());
        mixed.removeIf(variable -> variable.name().startsWith("mesh_motion_"));
        DenseMatrix wide = new DenseMatrix(7, 40, new Random(1).doubles(7 * 40).toArray(), false);
        mixed.addAll(SHARED.context
                .train("mesh_motion", ClosureChoice.of("rbf"), List.of(new ClosureTrainer.Sequence(wide, wide)))
                .variables());

        assertRefused(() -> load(mixed, flow), "trained on other features or modes");
    }

    @Test
    void aRunBeyondItsTrainingWarns() {
        Cylinders cylinders = new Cylinders();
        SegregatedFlow flow = cylinders.flow("end=8");

        cylinders.validate(flow, cylinders.reduce(flow, Map.of("runs", List.of("release=0.03"))));

        assertTrue(cylinders.context.warnings().get(0).contains("leaves the range of its training"));
    }

    @Test
    void aRunThatBlowsUpFailsItsValidation() {
        SegregatedFlow flow = SHARED.flow();
        Reduction reduction = SHARED.reduce(flow, Map.of());
        HybridModel sound = (HybridModel) reduction.model();
        Equations equations = sound.equations();
        Affine growth = Defect.none(sound.bases().layout());
        IntStream.range(0, sound.bases().layout().velocities())
                .forEach(i -> growth.slopes().set(i, i, 10));
        Equations unstable =
                new Equations(equations.sample(), equations.sizes(), equations.whole(), equations.missed(), growth);

        Validation.Findings findings = SHARED.validate(
                flow,
                reduction.withModel(
                        new HybridModel(flow, sound.bases(), unstable, sound.learnt(), sound.initial(), 2)));

        assertEquals(List.of(), findings.errors());
        assertFalse(findings.checks().get(0).passed());
        assertTrue(findings.checks().get(0).statement().startsWith("The reduced model blew up at t = "));
    }

    @Test
    void badTrainingIsRefused() {
        assertRefused(() -> SHARED.reduce(SHARED.flow("end=1"), Map.of()), "Too few snapshots: a run has 5");
        assertRefused(
                () -> SHARED.reduce(SHARED.flow(), Map.of("runs", List.of("around=36"))), "changes the model's mesh");
        assertRefused(() -> SHARED.reduce(SHARED.flow(), Map.of("training_share", 1)), "training_share");
    }

    @Test
    void recordedStatesAreThoseOfTheRunInWhateverOrderTheyAreAskedFor() {
        Cylinders cylinders = new Cylinders();
        SegregatedFlow flow = cylinders.flow("end=12");
        List<double[]> states = new ArrayList<>();
        flow.run(flow.steps(), (step, state, outputs) -> states.add(state.clone()), cylinders.context);
        List<Integer> seen = new ArrayList<>();

        new RecordedRun(flow, cylinders.context).record(20);
        new RecordedRun(flow, cylinders.context).read(95, 120, "Reading", chunk -> {
            for (int i = 0; i < chunk.states().numColumns(); i++) {
                seen.add(chunk.first() + i);
                assertArrayEquals(states.get(chunk.first() + i), Norms.column(chunk.states(), i), 1e-7);
            }
        });

        assertEquals(IntStream.rangeClosed(95, 120).boxed().toList(), seen);
        assertEquals(0.025, states.get(1)[flow.offset(Field.STEP)]);
    }

    @Test
    void otherRunsDoNotReuseTheCachedSpace() {
        Cylinders cylinders = new Cylinders();
        SegregatedFlow flow = cylinders.flow("end=8");

        for (double release : new double[] {0.03, 0.12}) {
            HybridModel model = (HybridModel) cylinders
                    .reduce(flow, Map.of("runs", List.of("release=" + release)))
                    .model();

            double highest = model.learnt().range().get(model.bases().layout().motion(), 1);
            assertEquals(release, highest, 0.05 * release);
        }
    }

    @Test
    void timeThatALongerRunTrainsOnIsNotCalledUnseen() {
        SegregatedFlow flow = SHARED.flow("end=8");

        Reduction reduction = SHARED.reduce(flow, Map.of("runs", List.of("end=12")));

        assertTrue(SHARED.validate(flow, reduction).checks().get(0).statement().startsWith("From t = 6.000 to 8.000"));
        assertRefused(() -> SHARED.reduce(flow, Map.of("runs", List.of("end=16"))), "would leave 0 of");
        assertRefused(() -> SHARED.reduce(flow, Map.of("training_share", 0.99)), "would leave 1 of");
    }

    @Test
    void theFrozenRunAddsNoWarningOfItsOwn() {
        Cylinders cylinders = new Cylinders();
        SegregatedFlow flow = cylinders.flow("end=8");
        Reduction reduction = cylinders.reduce(flow, Map.of("runs", List.of("release=0.03")));
        List<String> held = new ArrayList<>();

        ReducedRun.of(((HybridModel) reduction.model()).withoutClosure(), cylinders.context, held::add);

        assertEquals(1, held.size());
        assertEquals(List.of(), cylinders.context.warnings());
    }

    @Test
    void aLaminarFlowHasNoUseForAClosure() {
        SHARED.reduce(SHARED.flow("end=8"), Map.of());

        assertEquals(
                Set.of("closure", "features", "viscosity_modes"),
                SHARED.context.withoutEffect().keySet().stream()
                        .filter(key -> !key.startsWith("sample_"))
                        .collect(Collectors.toSet()));
    }

    @Test
    void aMeshMotionWithAMemoryIsRefused() {
        assertRefused(
                () -> SHARED.reduce(SHARED.flow("end=8"), Map.of("mesh_motion", "delay")), "remembers earlier steps");
    }

    @Test
    void anotherPivotIsRefusedInRunsAndInAStoredModel() {
        SegregatedFlow flow = SHARED.flow("end=8");
        HybridModel model = (HybridModel) SHARED.reduce(flow, Map.of()).model();

        assertRefused(() -> SHARED.reduce(flow, Map.of("runs", List.of("pivot=0.1"))), "how the mesh follows");
        assertRefused(() -> StoredHybrid.changed(model, "pivot=0.1", SHARED.context), "how the mesh follows");
    }

    @Test
    void aChangeThatAStoredModelCannotFollowWarns() {
        Cylinders cylinders = new Cylinders();
        HybridModel model = (HybridModel)
                cylinders.reduce(cylinders.flow("end=8"), Map.of()).model();

        StoredHybrid.changed(model, "stiffness=13", cylinders.context);
        StoredHybrid.changed(model, "end=9", cylinders.context);
        assertEquals(List.of(), cylinders.context.warnings());

        StoredHybrid.changed(model, "dt=0.05", cylinders.context);
        assertTrue(cylinders.context.warnings().get(0).startsWith("'dt=0.05' has no effect"));
    }

    @Test
    void aChangedModelKeepsItsChangesWhenItIsStoredAgain() {
        SegregatedFlow flow = SHARED.flow();
        HybridModel changed = (HybridModel) SHARED.reduce(flow, Map.of()).model();
        for (String change : List.of("stiffness=14", "release=0.08")) {
            changed = StoredHybrid.changed(changed, change, SHARED.context);
        }

        HybridModel loaded = load(changed.variables(), flow);

        assertEquals("stiffness=14, release=0.08", loaded.changes());
        assertArrayEquals(SHARED.history(changed, PLUNGE), SHARED.history(loaded, PLUNGE));
    }

    private static HybridModel load(List<Variable> variables, SegregatedFlow flow) {
        return StoredHybrid.read(new StoredArrays(new MemoryDataset(variables), "rom.npz"), flow, SHARED.context);
    }

    /** The motion and its causes to 5%, and the pressure to the validator's limit. */
    private static void assertAccurate(Validation.Findings findings) {
        for (String key : List.of("velocity", "plunge", "lift")) {
            assertEquals(0, Cylinders.error(findings, key), 0.05, findings::toString);
        }
        assertEquals(0, Cylinders.error(findings, "pressure"), 0.25, findings::toString);
    }

    private static void assertRefused(Runnable work, String expected) {
        String message = assertThrows(InputException.class, work::run).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
