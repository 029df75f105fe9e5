package dev.romstack.validation.internal.time;

import dev.romstack.api.Context;
import dev.romstack.api.Experiment;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PhysicalEnergy;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Accuracy;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.api.Validator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import no.uib.cipr.matrix.DenseVector;

/** Compares the simulations of reduced models with that of one full model, which it runs once for each input. */
final class TimeMeter implements Validator.Meter {
    private static final Validation NOTHING = new Validation(Map.of(), List.of());

    private static final String SEEN =
            "That input is one on which the model was trained. Give another as validate.input.";

    /** The full model's simulation. */
    private record Reference(Trial trial, Experiment experiment, Trajectory trajectory) {}

    private final Model full;
    private final TimeOptions options;
    private final Optional<PhysicalEnergy> energy;
    private final Map<Trial, Trajectory> simulated = new HashMap<>();

    TimeMeter(Model full, TimeOptions options) {
        this.full = full;
        this.options = options;
        energy = full.as(PhysicalEnergy.class);
    }

    @Override
    public Optional<Findings> measure(Reduction trial, Context context) {
        return reference(List.of(trial), context).map(reference -> {
            try {
                return findings(
                        reference,
                        trial,
                        new Trajectory(trial.model(), reference.experiment, Optional.empty(), context));
            } catch (NumericalException e) {
                return failed(e);
            }
        });
    }

    @Override
    public Validation validate(Map<String, Reduction> reductions, Context context) {
        return reference(reductions.values(), context)
                .map(reference -> compare(reference, reductions, context))
                .orElse(NOTHING);
    }

    private Optional<Reference> reference(Collection<Reduction> reductions, Context context) {
        LinearSystem linear = full.as(LinearSystem.class).orElseThrow();
        boolean nonlinear = full.as(NonlinearSystem.class).isPresent();
        Trial trial = Trial.of(options, reductions);
        if (trial.input().isEmpty() && trial.end().isEmpty() && !nonlinear) {
            context.noEffect(options, "samples", "without validate.input or validate.end nothing is compared in time");
            return Optional.empty();
        }
        if (trial.input().isEmpty() && Arrays.stream(linear.x0()).allMatch(x -> x == 0)) {
            context.warn(
                    (nonlinear ? "The nonlinear terms are not validated" : "There is no time validation")
                            + ": the model is at rest and has no input. Give a typical one as validate.input, with validate.end.");
            return Optional.empty();
        }
        Memory.require(
                8.0 * options.samples() * (linear.outputs() + 1) * (2 * reductions.size() + 1),
                "Comparing the outputs at " + options.samples() + " times",
                "Lower validate.samples.");
        Experiment experiment = context.experiment(full, trial.input(), trial.end(), options.samples());
        Trajectory trajectory;
        try {
            trajectory = simulated.computeIfAbsent(
                    trial,
                    unused -> new Trajectory(full, experiment, energy.map(known -> known::energy), context)
                            .timed(context));
        } catch (NumericalException e) {
            if (trial.proposed()) {
                // Nobody asked for this input, and the reductions are still worth having.
                context.warn("There is no time validation: the full model could not be simulated with u = "
                        + trial.text() + ". " + e.getMessage() + " Choose another as validate.input.");
                return Optional.empty();
            }
            throw new NumericalException("The full model could not be simulated for validation. " + e.getMessage(), e);
        }
        if (trajectory.norm() == 0) {
            context.warn(
                    "There is no time validation: the full model's outputs stay zero. Choose another validate.input.");
            return Optional.empty();
        }
        return Optional.of(new Reference(trial, experiment, trajectory));
    }

    private Validation compare(Reference reference, Map<String, Reduction> reductions, Context context) {
        Experiment experiment = reference.experiment;
        Trial.warnIfSeen(experiment, inputs(), reductions, context);
        Map<String, Findings> findings = new LinkedHashMap<>();
        Map<String, Trajectory> trajectories = new LinkedHashMap<>();
        Map<String, Trajectory> drawn = new LinkedHashMap<>();
        reductions.forEach((name, reduction) -> {
            Rivals rivals = new Rivals(name, reduction, experiment, reference.trajectory, context);
            try {
                Trajectory trajectory = new Trajectory(
                                reduction.model(),
                                experiment,
                                energy.flatMap(known -> reduction.bases().map(bases -> lifted(known, bases))),
                                context)
                        .timed(context);
                findings.put(name, rivals.judge(findings(reference, reduction, trajectory)));
                trajectories.put(name, trajectory);
                drawn.put(name, trajectory);
            } catch (NumericalException e) {
                findings.put(name, rivals.judge(failed(e)));
            }
            // A study that compares by itself has curves enough.
            if (reductions.size() == 1) {
                drawn.putAll(rivals.trajectories());
            }
        });
        return new Validation(
                findings,
                TimeCharts.of(experiment.times(), reference.trajectory, drawn, reference.trial),
                List.of(),
                OutputErrors.table(reference.trajectory, trajectories));
    }

    private Findings findings(Reference reference, Reduction reduction, Trajectory reduced) {
        Trajectory expected = reference.trajectory;
        Trial trial = reference.trial;
        double error = Math.min(reduced.distance(expected) / expected.norm(), Double.MAX_VALUE);
        boolean passed = error <= options.maxError();
        String statement = String.format(
                Locale.ROOT,
                "The outputs differ by %.3g%% of their norm, %s the %.3g%% allowed.%s",
                100 * error,
                passed ? "within" : "more than",
                100 * options.maxError(),
                passed ? "" : " Raise the order, or validate.max_error.");
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("validation_input", trial.text());
        details.put("speedup", expected.seconds() / reduced.seconds());
        details.put("full_simulation_seconds", expected.seconds());
        details.put("simulation_seconds", reduced.seconds());
        List<Measure> errors =
                new ArrayList<>(List.of(new Measure("output_relative_l2", "Relative output error", error)));
        Accuracy accuracy = new Accuracy(error, "the output", "in the simulation");
        if (expected.outputs.length > 1) {
            double worst = Arrays.stream(OutputErrors.of(expected, reduced)).reduce(error, Math::max);
            errors.add(new Measure("worst_output_relative_l2", "Worst output error", worst));
            accuracy = new Accuracy(worst, "the worst output", accuracy.scope());
        }
        return new Findings(
                errors,
                List.of(check(passed, trial.proposed() ? statement + " " + trial.sentence() : statement)),
                details,
                List.of(
                        Trial.isSeen(reference.experiment, inputs(), reduction)
                                ? accuracy.withCaveat(SEEN)
                                : accuracy));
    }

    private int inputs() {
        return full.as(LinearSystem.class).orElseThrow().inputs();
    }

    private static Findings failed(NumericalException cause) {
        return new Findings(
                List.of(),
                List.of(check(false, "The reduced model could not be simulated. " + cause.getMessage())),
                Map.of());
    }

    private static Validation.Check check(boolean passed, String statement) {
        return new Validation.Check("time_response", "Simulation", passed, statement);
    }

    /** The energy of V xr. */
    private static ToDoubleFunction<double[]> lifted(PhysicalEnergy energy, Reduction.Bases bases) {
        DenseVector state = new DenseVector(bases.v().numRows());
        return reduced -> {
            bases.v().mult(new DenseVector(reduced, false), state);
            return energy.energy(state.getData());
        };
    }
}
