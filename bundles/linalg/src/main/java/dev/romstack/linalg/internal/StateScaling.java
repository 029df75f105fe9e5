package dev.romstack.linalg.internal;

import dev.romstack.api.Entries;
import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import no.uib.cipr.matrix.DenseMatrix;
import org.netlib.util.intW;

/**
 * Rescales the states of a dense (A, B, C) in place to (D⁻¹AD, D⁻¹B, CD). D holds the powers of two that {@link
 * StateUnits} chooses, so no rounding occurs.
 */
public final class StateScaling {
    private final int n;
    private final DenseMatrix a;
    private final DenseMatrix b;
    private final DenseMatrix c;

    /** In discrete time the response comes from zI − A with |z| = 1, so every state has a rate of at least 1. */
    private final double unit;

    private final double[] total;

    public StateScaling(DenseMatrix a, DenseMatrix b, DenseMatrix c, boolean discrete) {
        this.unit = discrete ? 1 : 0;
        this.n = a.numRows();
        this.a = a;
        this.b = b;
        this.c = c;
        this.total = Diagonal.ones(n);
    }

    /** The diagonal of D so far. */
    public double[] factors() {
        return total.clone();
    }

    /** Scales by A alone. */
    public void balanceCouplings() {
        Couplings couplings = new Couplings(a, unit);
        double[] none = new double[n];
        apply(new CouplingBalance(couplings, couplings.evenUnits(), none, none).solve(new DenseAlgebra(0)));
    }

    /** Scales by A and by the response of the states to a slow input. */
    public void balance() {
        if (n > 0) {
            apply(units(0).choose(Dense.isSymmetric(a), StateUnits.TOLERATED));
        }
    }

    /**
     * Scales by A and by the response at one frequency, in radians per unit of time or per sample.
     *
     * @return whether A changed
     */
    public boolean balanceAt(double frequency) {
        double[] step = units(frequency).choose(false, 0);
        double before = Dense.norm(a);
        apply(step);
        return Dense.norm(a) != before;
    }

    /**
     * Scales so that no state is excited or observed far more than is needed.
     *
     * @param excited a row per state that scales like B's, such as a factor of the controllability Gramian
     * @param observed a row per state that scales like Cᵀ's
     * @return whether anything changed
     */
    public boolean evenOut(DenseMatrix excited, DenseMatrix observed) {
        Optional<double[]> step =
                StateUnits.areUneven(excited, observed) ? units(0).evening(excited, observed) : Optional.empty();
        step.ifPresent(this::apply);
        return step.isPresent();
    }

    private StateUnits units(double frequency) {
        return new StateUnits(new Couplings(a, unit), b, Dense.transpose(c), new DenseAlgebra(frequency));
    }

    private void apply(double[] step) {
        Diagonal.scale(Diagonal.inverse(step), a, step);
        Diagonal.scale(Diagonal.inverse(step), b, Diagonal.ones(b.numColumns()));
        Diagonal.scale(Diagonal.ones(c.numRows()), c, step);
        Arrays.setAll(total, i -> total[i] * step[i]);
    }

    private final class DenseAlgebra implements StateUnits.Algebra {
        private final double frequency;

        DenseAlgebra(double frequency) {
            this.frequency = frequency;
        }

        @Override
        public Optional<StateUnits.Resolvent> resolvent(double[] units, double distance) {
            double real = unit == 0 ? distance : (1 + distance) * Math.cos(frequency);
            double imaginary = unit == 0 ? frequency : (1 + distance) * Math.sin(frequency);
            DenseMatrix shifted = Dense.shifted(a, -real);
            Diagonal.scale(Diagonal.inverse(units), shifted, units);
            Lu lu = Lu.of(frequency == 0 ? shifted : realForm(shifted, imaginary));
            return lu.isSingular() ? Optional.empty() : Optional.of((x, transposed) -> solve(lu, x, transposed));
        }

        /** Only sizes matter, so the sum of its real and imaginary parts stands for a complex solution. */
        private DenseMatrix solve(Lu lu, DenseMatrix x, boolean transposed) {
            if (frequency == 0) {
                return transposed ? lu.solveTransposed(x) : lu.solve(x);
            }
            DenseMatrix right = new DenseMatrix(2 * n, x.numColumns());
            Entries.forEach(x, (i, j, value) -> right.set(2 * i, j, value));
            DenseMatrix sum = new DenseMatrix(n, x.numColumns());
            Entries.forEach(
                    transposed ? lu.solveTransposed(right) : lu.solve(right),
                    (i, j, value) -> sum.add(i / 2, j, value));
            return sum;
        }

        private DenseMatrix realForm(DenseMatrix real, double imaginary) {
            DenseMatrix form = new DenseMatrix(2 * n, 2 * n);
            Entries.forEach(real, (i, j, value) -> {
                form.set(2 * i, 2 * j, value);
                form.set(2 * i + 1, 2 * j + 1, value);
            });
            for (int i = 0; i < n; i++) {
                form.set(2 * i, 2 * i + 1, imaginary);
                form.set(2 * i + 1, 2 * i, -imaginary);
            }
            return form;
        }

        @Override
        public Optional<double[]> solve(Consumer<Entries.Visitor> terms, double[] right) {
            double[] matrix = new double[n * n];
            terms.accept((i, j, value) -> matrix[i + j * n] += value);
            intW info = new intW(0);
            Backend.lapack().dpotrf("L", n, matrix, n, info);
            if (info.val != 0) {
                return Optional.empty();
            }
            double[] solution = right.clone();
            Backend.lapack().dpotrs("L", n, 1, matrix, n, solution, n, info);
            return Optional.of(solution);
        }
    }
}
