package dev.romstack.validation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.StabilitySplit;
import dev.romstack.linalg.StandardForm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A system as the sum of its stable part, which has D, and the persistent part whose poles do not decay.
 *
 * @param norms the Frobenius norms of the whole system's matrices
 */
record SplitSystem(TimeDomain domain, TransferFunction stable, TransferFunction persistent, Norms norms) {
    record Norms(double a, double b, double c, double d) {}

    /** The backward error of a Schur form and the solves with it, as a fraction of each matrix's norm. */
    private static final double BACKWARD_ERROR = 2 * Math.ulp(1.0);

    static SplitSystem of(LinearSystem system) {
        return of(StandardForm.of(system), UnaryOperator.identity());
    }

    private static SplitSystem of(StandardForm form, UnaryOperator<DenseMatrix> restore) {
        StabilitySplit split = StabilitySplit.of(form);
        return new SplitSystem(
                new TimeDomain(form.system().sampleTime()),
                part(split.stable(), restore),
                part(split.unstable(), restore),
                new Norms(Dense.norm(form.a()), Dense.norm(form.b()), Dense.norm(form.c()), Dense.norm(form.d())));
    }

    private static TransferFunction part(StandardForm form, UnaryOperator<DenseMatrix> restore) {
        return new TransferFunction(restore.apply(form.a()), form.b(), form.c(), form.d());
    }

    /**
     * Splits the system again, with the boundary moved inwards until this many poles persist; empty if no gap between
     * the poles allows that. Whether a pole within rounding of the boundary decays depends on ‖A‖, so a reduced model
     * may need this to follow the decision made for its full model.
     */
    Optional<SplitSystem> withPersistentOrder(int count, LinearSystem system) {
        double[] growth = poles().stream().mapToDouble(domain::growth).sorted().toArray();
        int slowest = growth.length - count;
        if (slowest < 0 || count <= persistent.order()) {
            return Optional.empty();
        }
        double next = slowest > 0 ? growth[slowest - 1] : domain.isDiscrete() ? 0 : growth[0] - norms.a;
        if (next == growth[slowest]) {
            return Optional.empty();
        }
        double boundary = (next + growth[slowest]) / 2;
        StandardForm form = StandardForm.of(system);
        DenseMatrix a = domain.isDiscrete() ? Dense.scaled(1 / boundary, form.a()) : Dense.shifted(form.a(), -boundary);
        LinearSystem moved = LinearSystem.of(a, form.b(), form.c()).withD(form.d());
        SplitSystem split = domain.isDiscrete()
                ? of(
                        StandardForm.of(moved.withSampleTime(domain.sampleTime().getAsDouble())),
                        t -> Dense.scaled(boundary, t))
                : of(StandardForm.of(moved), t -> Dense.shifted(t, boundary));
        return Optional.of(split);
    }

    boolean isStable() {
        return persistent.order() == 0;
    }

    List<Complex> poles() {
        return Stream.concat(stable.poles().stream(), persistent.poles().stream())
                .toList();
    }

    /** How far rounding may have moved the stable part's response at each point. */
    double[] stableRounding(Complex... points) {
        return rounding(points, stable);
    }

    /** The same for either part, at points that are no poles. */
    double[] rounding(Complex... points) {
        return rounding(points, stable, persistent);
    }

    /** To first order ΔG = Y ΔA X + ΔC X + Y ΔB + ΔD, with X = (sI − A)⁻¹ B and Y = C (sI − A)⁻¹. */
    private double[] rounding(Complex[] points, TransferFunction... parts) {
        double[] x = new double[points.length];
        double[] y = new double[points.length];
        for (TransferFunction part : parts) {
            double[] right = part.stateNorms(points, false);
            double[] left = part.stateNorms(points, true);
            Arrays.setAll(x, k -> x[k] + right[k]);
            Arrays.setAll(y, k -> y[k] + left[k]);
        }
        double[] levels = new double[points.length];
        Arrays.setAll(
                levels, k -> BACKWARD_ERROR * (y[k] * norms.a * x[k] + norms.c * x[k] + y[k] * norms.b + norms.d));
        return levels;
    }
}
