package dev.romstack.validation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.StabilitySplit;
import dev.romstack.linalg.StandardForm;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A system as the sum of its stable part, which has D, and the persistent part whose poles do not decay.
 *
 * @param whole their sum
 * @param norms the Frobenius norms of the whole system's matrices
 */
record SplitSystem(
        TimeDomain domain, TransferFunction stable, TransferFunction persistent, TransferFunction whole, Norms norms) {
    record Norms(double a, double b, double c, double d) {}

    /** The backward error of a Schur form and the solves with it, as a fraction of each matrix's norm. */
    private static final double BACKWARD_ERROR = 2 * Math.ulp(1.0);

    /** G = 0 in continuous time. */
    static SplitSystem zero(int outputs, int inputs) {
        TransferFunction none = TransferFunction.zero(outputs, inputs);
        return new SplitSystem(new TimeDomain(OptionalDouble.empty()), none, none, none, new Norms(0, 0, 0, 0));
    }

    static SplitSystem of(LinearSystem system) {
        StandardForm form = StandardForm.of(system);
        StabilitySplit split = StabilitySplit.of(form);
        return of(form, part(split.stable()), part(split.unstable()));
    }

    /**
     * Splits a system so that the poles nearest to the given ones persist, as many as are given, beside any that do not
     * decay. Whether a pole near the boundary decays beyond doubt depends on the rest of A, so a reduced model may need
     * this to follow the decision made for its full model.
     *
     * @param persistent at least one pole, and no more than the system has
     */
    static SplitSystem following(List<Complex> persistent, LinearSystem system) {
        StandardForm form = StandardForm.of(system);
        Schur schur = Schur.of(form.a());
        double[] distances = new Resolvent(schur.t())
                .poles().stream()
                        .mapToDouble(pole -> persistent.stream()
                                .mapToDouble(pole::distanceTo)
                                .min()
                                .orElseThrow())
                        .toArray();
        double reach = Arrays.stream(distances).sorted().toArray()[persistent.size() - 1];
        boolean[] decays = schur.stablePoles(form.isDiscrete());
        for (int i = 0; i < decays.length; i++) {
            decays[i] &= distances[i] > reach;
        }
        TransferFunction.Parts parts = TransferFunction.split(schur, decays, form.b(), form.c(), form.d());
        return of(form, parts.first(), parts.second());
    }

    private static SplitSystem of(StandardForm form, TransferFunction stable, TransferFunction persistent) {
        Norms norms = new Norms(Dense.norm(form.a()), Dense.norm(form.b()), Dense.norm(form.c()), Dense.norm(form.d()));
        TransferFunction whole = persistent.order() == 0 ? stable : stable.plus(persistent);
        return new SplitSystem(new TimeDomain(form.system().sampleTime()), stable, persistent, whole, norms);
    }

    private static TransferFunction part(StandardForm form) {
        return new TransferFunction(form.a(), form.b(), form.c(), form.d());
    }

    boolean isStable() {
        return persistent.order() == 0;
    }

    /** The same system, computing no response twice. */
    SplitSystem remembering() {
        TransferFunction remembered = whole.remembering();
        return new SplitSystem(domain, isStable() ? remembered : stable, persistent, remembered, norms);
    }

    /** Whether a pole is so near the frequency axis that rounding changes the states there by a percent or more. */
    boolean hasPoleOnAxis() {
        Complex[] nearest = persistent.poles().stream()
                .map(pole -> domain.isDiscrete()
                        ? new Complex(pole.re() / pole.abs(), pole.im() / pole.abs())
                        : new Complex(0, pole.im()))
                .toArray(Complex[]::new);
        double limit = 0.01 * Dense.norm(persistent.b());
        return !isStable()
                && !Arrays.stream(persistent.stateNorms(nearest, false))
                        .allMatch(size -> BACKWARD_ERROR * norms.a * size <= limit);
    }

    List<Complex> poles() {
        return Stream.concat(stable.poles().stream(), persistent.poles().stream())
                .toList();
    }

    /** How far rounding may have moved the stable part's response at each point. */
    double[] stableRounding(Complex... points) {
        return rounding(points, new Norms(norms.a, Dense.norm(stable.b()), Dense.norm(stable.c()), norms.d), stable);
    }

    /** The same for either part, at points that are no poles. */
    double[] rounding(Complex... points) {
        return rounding(points, norms, stable, persistent);
    }

    /** To first order ΔG = Y ΔA X + ΔC X + Y ΔB + ΔD, with X = (sI − A)⁻¹ B and Y = C (sI − A)⁻¹. */
    private static double[] rounding(Complex[] points, Norms norms, TransferFunction... parts) {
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
