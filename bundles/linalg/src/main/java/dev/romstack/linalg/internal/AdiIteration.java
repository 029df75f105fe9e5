package dev.romstack.linalg.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.NumericalException;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.Svd;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The low-rank ADI iteration for both Gramians at once. It holds one sparse factorisation at a time. */
public final class AdiIteration {
    private static final Logger LOG = LoggerFactory.getLogger(AdiIteration.class);
    private static final String TASK = "Solving for the Gramians";

    /** A shift is kept beyond its planned steps for as long as each shrinks the residual's factor by this much. */
    private static final double WORTHWHILE = 0.6;

    private static final double MAX_DRIFT = 1e-10;

    /** The steps that a well-damped model takes, for the estimate of memory before the first. */
    private static final int USUAL_STEPS = 40;

    /** The factors, and the copies that joining and multiplying them make. */
    private static final int COPIES = 3;

    private final LinearSystem original;
    private final SparseSystem system;
    private final Context context;
    private final LinearSolver.Pencil pencil;
    private final AdiFactor reached;
    private final AdiFactor seen;
    private final AdiConvergence convergence = new AdiConvergence();
    private final ShiftPlan plan;

    private AdiIteration(LinearSystem original, LinearSolver solver, Context context) {
        this.original = original;
        this.context = context;
        system = SparseSystem.of(original);
        beat();
        pencil = solver.analyse(system.a(), system.e());
        plan = new ShiftPlan(system);
        reached = new AdiFactor(system, false, plan.window());
        seen = new AdiFactor(system, true, plan.window());
    }

    /**
     * Solves for the Gramians of a system with at least one state.
     *
     * @throws NumericalException if the iteration fails; the message is a clause that says why
     */
    public static Gramians solve(LinearSystem system, LinearSolver solver, Context context) {
        long ports = (long) system.inputs() + system.outputs();
        requireRoom(system, Math.min(2L * system.order() + ports, USUAL_STEPS * ports));
        context.progress(TASK, 0);
        system.e().ifPresent(e -> SparseMass.requireInvertible(e, solver, () -> context.progress(TASK, 0)));
        SparseScaling scaling = SparseScaling.of(system, solver, () -> context.progress(TASK, 0));
        return scaling.restored(new AdiIteration(scaling.system(), solver, context).run());
    }

    private Gramians run() {
        convergence.stepped(remaining(), this::hankelValues);
        while (!convergence.isDone()) {
            beat();
            ShiftPlan.Leg leg = plan.next((reached.remaining() >= seen.remaining() ? reached : seen).modes());
            use(leg);
            LOG.debug("ADI: {}, {} + {} columns, residual {}", leg, reached.width(), seen.width(), residual());
            convergence.shiftUsed();
            reached.compressIfGrown(2, this::beat);
            seen.compressIfGrown(2, this::beat);
        }
        return finish();
    }

    private void use(ShiftPlan.Leg leg) {
        Shift shift = leg.shift();
        beat();
        try {
            if (shift.isReal()) {
                try (LinearSolver.Factors factors = pencil.factor(shift.real())) {
                    repeat(leg.steps(), side -> side.step(shift, factors));
                }
            } else {
                try (LinearSolver.ComplexFactors factors = pencil.factor(shift.real(), shift.imaginary())) {
                    repeat(leg.steps(), side -> side.step(shift, factors));
                }
            }
        } catch (SingularMatrixException e) {
            throw new NumericalException("it met a pole that does not decay, so the model is unstable or marginal");
        }
    }

    private void repeat(int steps, Consumer<AdiFactor> step) {
        boolean pays = true;
        for (int k = 0; (k < steps || pays) && !convergence.isDone(); k++) {
            requireRoom(original, reached.width() + seen.width() + 2L * (original.inputs() + original.outputs()));
            double before = remaining();
            for (AdiFactor side : List.of(reached, seen)) {
                beat();
                step.accept(side);
            }
            convergence.stepped(remaining(), this::hankelValues);
            pays = remaining() < WORTHWHILE * before;
        }
    }

    private double remaining() {
        return Math.max(reached.remaining(), seen.remaining());
    }

    private Gramians finish() {
        for (AdiFactor side : List.of(reached, seen)) {
            side.compressIfGrown(1, this::beat);
            double drift = side.drift();
            if (!(drift < MAX_DRIFT)) {
                throw new NumericalException(String.format(
                        Locale.ROOT, "rounding errors left a relative residual of %.1e in its result", drift));
            }
        }
        DenseMatrix zc = reached.factor();
        DenseMatrix zo = seen.factor();
        double[] right = Compression.rowNorms(zc);
        double[] left = Compression.rowNorms(zo);
        // Rounding and compression change each row of a factor by a share of that row's norm.
        double[] size = {0};
        Entries.forEach(system.e(), (i, j, value) -> size[0] += left[i] * Math.abs(value) * right[j]);
        double noise = convergence.errorOfValues() + Compression.ROW_ERROR * size[0];
        context.progress(TASK, 1);
        return new Gramians(zc, zo, noise, OptionalDouble.of(residual()));
    }

    private double residual() {
        return convergence.residual();
    }

    private double[] hankelValues() {
        DenseMatrix zc = reached.factor();
        DenseMatrix weighted = original.e().map(e -> Dense.product(e, zc)).orElse(zc);
        beat();
        return Svd.valuesOf(Dense.transposeProduct(seen.factor(), weighted));
    }

    private void beat() {
        context.progress(TASK, convergence.fraction());
    }

    private static void requireRoom(LinearSystem system, long columns) {
        double entries = (double) system.order() * columns;
        String what = "Low-rank ADI on " + system.order() + " states, with Gramian factors of " + columns + " columns,";
        String remedy = "Keep only the inputs and outputs that you need, or use a coarser mesh.";
        Memory.require(Double.BYTES * COPIES * entries, what, remedy);
        if (entries * Math.max(system.inputs(), system.outputs()) / (system.inputs() + system.outputs())
                > Integer.MAX_VALUE - 8) {
            throw new InputException(what + " is not possible: a factor would not fit a Java array. " + remedy);
        }
    }
}
