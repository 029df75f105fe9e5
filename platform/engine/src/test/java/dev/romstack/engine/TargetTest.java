package dev.romstack.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Option;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import dev.romstack.api.ReductionFamily;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Accuracy;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validator;
import dev.romstack.engine.Fakes.Fake;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.Judgement.Verdict;
import dev.romstack.engine.run.Outcome;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import dev.romstack.testsupport.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/** The verdict and the search for an order, with errors that the test dictates. */
class TargetTest {
    private static final int FULL_ORDER = 200;

    private final List<Integer> tried = new ArrayList<>();
    private int decompositions;
    private int meters;
    private Model full = () -> FULL_ORDER;
    private IntFunction<Findings> findings = order -> accurate(1.0 / order);

    record Sized(@Option(help = "States.") int order) {}

    record Tolerant(
            @Option(help = "The inverse of the order.", byDefault = "0.5")
            double tol) {}

    private static Findings accurate(double error, Validation.Check... checks) {
        return new Findings(
                List.of(),
                List.of(checks),
                Map.of(),
                List.of(new Accuracy(error, "the worst channel", "from 0 to 2,000 Hz")));
    }

    private Reduction member(int order, Context context) {
        tried.add(order);
        context.warn("This is order " + order + ".");
        return Reduction.of(() -> order);
    }

    private class Plain extends Fake<Sized> implements Reducer<Model, Sized> {
        Plain() {
            super(Sized.class);
        }

        @Override
        public Class<Model> structure() {
            return Model.class;
        }

        @Override
        public Reduction reduce(Model model, Sized options, Context context) {
            if (options.order() == 4) {
                throw new NumericalException("Order 4 is singular.");
            }
            return member(options.order(), context);
        }
    }

    private final class Nested extends Plain {
        @Override
        public Optional<ReductionFamily> family(
                Model model, Sized options, Optional<ChannelWeights> weights, Context context) {
            decompositions++;
            return Optional.of(new ReductionFamily() {
                @Override
                public int largestOrder() {
                    return 100;
                }

                @Override
                public Reduction at(int order, Context trial) {
                    return member(order, trial);
                }
            });
        }
    }

    private final class ByTolerance extends Fake<Tolerant> implements Reducer<Model, Tolerant> {
        ByTolerance() {
            super(Tolerant.class);
        }

        @Override
        public Class<Model> structure() {
            return Model.class;
        }

        @Override
        public Reduction reduce(Model model, Tolerant options, Context context) {
            return member((int) Math.round(1 / options.tol()), context);
        }
    }

    private final class Dictated extends Fake<NoOptions> implements Validator<NoOptions> {
        Dictated() {
            super(NoOptions.class);
        }

        @Override
        public boolean accepts(Model given, Model reduced) {
            return true;
        }

        @Override
        public Meter meter(Model given, NoOptions options) {
            meters++;
            return Validator.super.meter(given, options);
        }

        @Override
        public Validation validate(Model given, Map<String, Reduction> reductions, NoOptions options, Context context) {
            Map<String, Findings> all = new LinkedHashMap<>();
            reductions.forEach((name, reduction) ->
                    all.put(name, findings.apply(reduction.model().order())));
            return new Validation(all, List.of());
        }
    }

    private Outcome run(String method, String... assignments) {
        Lease lease = new Lease(
                List.of(
                        Fakes.installed(Kind.REDUCER, "plain", new Plain()),
                        Fakes.installed(Kind.REDUCER, "nested", new Nested()),
                        Fakes.installed(Kind.REDUCER, "tolerant", new ByTolerance()),
                        Fakes.installed(Kind.VALIDATOR, "dictated", new Dictated())),
                List.of(),
                () -> () -> {});
        Section entry = Section.empty("test").with("use", Setting.given(method, "test"));
        Study study =
                Study.of(HeldModel.of("full", full).section(), List.of(entry)).withAssignments(List.of(assignments));
        return Engine.run(study, Optional.empty(), lease, new RunListener() {}, StepCache.NONE)
                .outcome();
    }

    private Judgement judgement(String... assignments) {
        return run("plain", assignments).roms().get(0).judgement();
    }

    @Test
    void theVerdictLeadsWithErrorAndTarget() {
        findings = order -> accurate(0.004);
        assertEquals(
                "Met: the worst channel is within 0.4% from 0 to 2,000 Hz; the target is 1%.",
                judgement("reduce.order=3", "validate.max_error=0.01").statement());

        findings = order -> accurate(0.10004);
        Judgement missed = judgement("reduce.order=3");
        assertEquals(Verdict.MISSED, missed.verdict());
        Messages.assertContains(
                missed.statement(), "is off by 10.004% from 0 to 2,000 Hz; the target is 10%.", "Raise the order");
    }

    @Test
    void aSmallErrorIsNotEnoughWithoutItsChecks() {
        findings = order -> accurate(1e-9, new Validation.Check("stability", "Stability", false, "It grows."));

        assertEquals(Verdict.MISSED, judgement("reduce.order=3").verdict());
    }

    @Test
    void whatNothingMeasuredOnUnseenDataIsUnchecked() {
        assertEquals(
                Verdict.UNCHECKED,
                judgement("reduce.order=50", "validate.enabled=false").verdict());

        findings = order -> new Findings(List.of(), List.of(new Validation.Check("a", "A", true, "Fine.")), Map.of());
        assertEquals(Verdict.UNCHECKED, judgement("reduce.order=50").verdict());

        findings = order -> new Findings(
                List.of(),
                List.of(),
                Map.of(),
                List.of(new Accuracy(1.0 / order, "the fit", "here").withCaveat("It saw the data.")));
        assertEquals(Verdict.UNCHECKED, judgement("reduce.order=50").verdict());
        assertEquals(Verdict.MISSED, judgement("reduce.order=5").verdict());
    }

    @Test
    void aModelWithoutItsNonlinearTermsIsUnchecked() {
        LinearSystem linear = LinearSystem.of(new DenseMatrix(1, 1), new DenseMatrix(1, 1), new DenseMatrix(1, 1));
        full = PolynomialSystem.builder(linear).add(0, 1.0, 0, 0).build();

        Judgement judgement = judgement("reduce.order=50");

        assertEquals(Verdict.UNCHECKED, judgement.verdict());
        Messages.assertContains(judgement.statement(), "dropped nonlinear terms");
    }

    @Test
    void oneDecompositionAndOneMeterServeTheWholeSearch() {
        Outcome outcome = run("nested", "validate.max_error=0.027");

        assertEquals(38, outcome.roms().get(0).order());
        assertEquals(Verdict.MET, outcome.roms().get(0).judgement().verdict());
        assertEquals(List.of(1, 1), List.of(decompositions, meters));
        assertEquals(List.of("This is order 38."), outcome.provenance().warnings());
        assertEquals(tried.size(), Set.copyOf(tried).size());
    }

    @Test
    void aSmallerOrderIsFoundWhereTheErrorRisesAgain() {
        findings = order -> accurate(order >= 27 || order == 21 || order == 15 ? 0.001 : 1);

        assertEquals(15, run("nested", "validate.max_error=0.01").roms().get(0).order());
    }

    @Test
    void aTargetOutOfReachGivesASmallModelNearTheBest() {
        findings = order -> accurate(Math.max(0.125, 1.0 / order));

        Rom rom = run("nested", "validate.max_error=0.01").roms().get(0);

        assertEquals(8, rom.order());
        Messages.assertContains(rom.judgement().statement(), "Missed", "try another method");
    }

    @Test
    void reducersWithoutAFamilyAreRunForEachSize() {
        assertEquals(5, run("plain", "validate.max_error=0.3").roms().get(0).order());
        assertEquals(
                32, run("tolerant", "validate.max_error=0.05").roms().get(0).order());
    }

    @Test
    void aGivenSizeIsKept() {
        assertEquals(
                3,
                run("nested", "validate.max_error=0.01", "reduce.order=3")
                        .roms()
                        .get(0)
                        .order());
        assertEquals(2, run("tolerant").roms().get(0).order());
        assertEquals(0, decompositions);
    }

    @Test
    void withoutAMeasureTheTargetChoosesNothing() {
        findings = order -> new Findings(List.of(), List.of(), Map.of());

        Outcome outcome = run("tolerant", "validate.max_error=0.01");

        assertEquals(2, outcome.roms().get(0).order());
        Messages.assertContains(outcome.provenance().warnings().get(0), "cannot choose the order");
        Messages.assertContains(
                assertThrows(InputException.class, () -> run("plain", "validate.max_error=0.01"))
                        .getMessage(),
                "--order");
    }
}
