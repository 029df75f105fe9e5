package dev.romstack.linalg;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.linalg.internal.Diagonal;
import dev.romstack.linalg.internal.Lapack;
import dev.romstack.linalg.internal.MassFactors;
import dev.romstack.linalg.internal.StateScaling;
import java.util.Optional;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * A dense system with E = I that is all or part of an original one: (WᵀAV, WᵀB, CV) for some V and W with WᵀEV = I.
 * Its matrices are its own, never the original's.
 */
public final class StandardForm {
    /** LAPACK's largest workspace, 4 n² + 7 n numbers, must fit one Java array. */
    static final int MAX_ORDER = 23_000;

    /** The n × n arrays that a Schur form and the work that follows it hold at once. */
    private static final int ARRAYS = 11;

    /** The best units of the states show only once E is eliminated, and may call for eliminating it again. */
    private static final int MAX_ELIMINATIONS = 5;

    private final LinearSystem system;
    private final UnaryOperator<DenseMatrix> timesV;
    private final UnaryOperator<DenseMatrix> timesW;

    private StandardForm(LinearSystem system, UnaryOperator<DenseMatrix> timesV, UnaryOperator<DenseMatrix> timesW) {
        this.system = system;
        this.timesV = timesV;
        this.timesW = timesW;
    }

    /**
     * The whole system, with the same transfer function. E is eliminated, by congruence if it is symmetric positive
     * definite so that a symmetric A stays symmetric, and the states are scaled by powers of two.
     *
     * @throws InputException if E is singular or the system is too large for dense methods
     */
    public static StandardForm of(LinearSystem original) {
        requireRoom(original);
        if (original.e().isEmpty() || original.order() == 0) {
            DenseMatrix a = Dense.copyOf(original.a());
            DenseMatrix b = Dense.copyOf(original.b());
            DenseMatrix c = Dense.copyOf(original.c());
            return scaled(original, a, b, c, x0(original), balance(original, a, b, c), x -> x, x -> x);
        }
        Matrix e = original.e().get();
        MassFactors mass = MassFactors.of(e);
        for (int pass = 1; ; pass++) {
            DenseMatrix a = mass.transform(Dense.copyOf(original.a()));
            DenseMatrix b = mass.leftTransposed(Dense.copyOf(original.b()));
            DenseMatrix c = mass.timesRight(Dense.copyOf(original.c()));
            double[] units = balance(original, a, b, c);
            Optional<MassFactors> better = pass < MAX_ELIMINATIONS ? mass.suitedTo(units, e) : Optional.empty();
            if (better.isEmpty()) {
                DenseMatrix x0 = mass.leftTransposed(Dense.product(e, x0(original)));
                return scaled(original, a, b, c, x0, units, mass::right, mass::left);
            }
            mass = better.get();
        }
    }

    /** This form as a system, with the original's sample time. */
    public LinearSystem system() {
        return system;
    }

    public int order() {
        return system.order();
    }

    public boolean isDiscrete() {
        return system.sampleTime().isPresent();
    }

    public DenseMatrix a() {
        return (DenseMatrix) system.a();
    }

    public DenseMatrix b() {
        return (DenseMatrix) system.b();
    }

    public DenseMatrix c() {
        return (DenseMatrix) system.c();
    }

    public DenseMatrix d() {
        return (DenseMatrix) system.d();
    }

    /** V X: columns of states, such as a right basis, in the original's coordinates. */
    public DenseMatrix toOriginalStates(DenseMatrix x) {
        return timesV.apply(x);
    }

    /** W X: columns of weights on the equations, such as a left basis, in the original's coordinates. */
    public DenseMatrix toOriginalEquations(DenseMatrix x) {
        return timesW.apply(x);
    }

    /** The part (a, wᵀB, Cv, d) of this form, given a = wᵀAv. */
    StandardForm part(DenseMatrix a, DenseMatrix v, DenseMatrix w, DenseMatrix d) {
        DenseMatrix x0 = Dense.transposeProduct(w, x0(system));
        UnaryOperator<DenseMatrix> outerV = timesV;
        UnaryOperator<DenseMatrix> outerW = timesW;
        return new StandardForm(
                assemble(system, a, Dense.transposeProduct(w, b()), Dense.product(c(), v), x0)
                        .withD(d),
                x -> outerV.apply(Dense.product(v, x)),
                x -> outerW.apply(Dense.product(w, x)));
    }

    /** This form in units that suit its response at a frequency; empty if it has them already. */
    Optional<StandardForm> rescaledAt(double frequency) {
        DenseMatrix a = Dense.copyOf(a());
        DenseMatrix b = Dense.copyOf(b());
        DenseMatrix c = Dense.copyOf(c());
        StateScaling scaling = new StateScaling(a, b, c, isDiscrete());
        return scaling.balanceAt(frequency)
                ? Optional.of(scaled(system, a, b, c, x0(system), scaling.factors(), timesV, timesW))
                : Optional.empty();
    }

    private static DenseMatrix x0(LinearSystem system) {
        return new DenseMatrix(system.order(), 1, system.x0(), false);
    }

    /** Rescales the states in place, and returns their units. */
    private static double[] balance(LinearSystem original, DenseMatrix a, DenseMatrix b, DenseMatrix c) {
        StateScaling scaling = new StateScaling(a, b, c, original.sampleTime().isPresent());
        scaling.balance();
        return scaling.factors();
    }

    private static StandardForm scaled(
            LinearSystem original,
            DenseMatrix a,
            DenseMatrix b,
            DenseMatrix c,
            DenseMatrix x0,
            double[] factors,
            UnaryOperator<DenseMatrix> right,
            UnaryOperator<DenseMatrix> left) {
        double[] inverse = Diagonal.inverse(factors);
        return new StandardForm(
                assemble(original, a, b, c, Diagonal.times(inverse, x0)).withD(Dense.copyOf(original.d())),
                x -> right.apply(Diagonal.times(factors, x)),
                x -> left.apply(Diagonal.times(inverse, x)));
    }

    private static LinearSystem assemble(
            LinearSystem like, DenseMatrix a, DenseMatrix b, DenseMatrix c, DenseMatrix x0) {
        for (DenseMatrix matrix : new DenseMatrix[] {a, b, c, x0}) {
            Lapack.finiteNorm(matrix);
        }
        LinearSystem system = LinearSystem.of(a, b, c).withX0(x0.getData());
        return like.sampleTime().isPresent()
                ? system.withSampleTime(like.sampleTime().getAsDouble())
                : system;
    }

    private static void requireRoom(LinearSystem system) {
        double n = system.order();
        double ports = (double) system.inputs() + system.outputs();
        String what = "Working on " + system.order() + " states with dense matrices";
        String remedy = "Use a model with fewer states, such as one on a coarser mesh.";
        if (n > MAX_ORDER) {
            throw new InputException(what + " is not possible: the limit is " + MAX_ORDER + " states. " + remedy);
        }
        if (2 * n * ports > Integer.MAX_VALUE - 8) {
            throw new InputException(what + " is not possible with " + system.inputs() + " inputs and "
                    + system.outputs() + " outputs: B and C would not fit Java's arrays. Keep only those you need.");
        }
        Memory.require(bytes(system), what, remedy);
    }

    /** The heap that dense methods need for a system. */
    static double bytes(LinearSystem system) {
        double n = system.order();
        return Double.BYTES * n * (ARRAYS * n + 4.0 * system.inputs() + 4.0 * system.outputs());
    }
}
