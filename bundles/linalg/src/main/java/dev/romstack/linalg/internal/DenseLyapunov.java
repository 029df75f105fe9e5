package dev.romstack.linalg.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.LyapunovSolver;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.StandardForm;
import dev.romstack.linalg.internal.Equations.Factors;
import dev.romstack.linalg.internal.SignIteration.Verdict;
import java.util.Locale;
import java.util.Optional;
import no.uib.cipr.matrix.DenseMatrix;
import org.slf4j.LoggerFactory;

/** The dense solvers. They share the standard form, the scaling and the residual check. */
enum DenseLyapunov implements LyapunovSolver {
    /** The sign iteration where it is likely to be quicker, else Hammarling's method. */
    AUTOMATIC,
    /** The sign iteration. Hammarling's method takes over only where that cannot give a safe answer. */
    SIGN,
    HAMMARLING;

    private static final String TASK = "Solving for the Gramians";

    /** Below this order a Schur form takes a fraction of a second. */
    private static final int SMALL = 400;

    private static final double SIGN_RESIDUAL = 1e-14;
    private static final double MAX_RESIDUAL = 1e-11;
    private static final int MAX_RESCALINGS = 3;

    @Override
    public Optional<Gramians> gramians(LinearSystem system, Context context) {
        Dense.warnIfSlow(context);
        context.progress(TASK, 0);
        StandardForm form = StandardForm.of(system);
        if (form.order() == 0) {
            return Optional.of(new Gramians(form.a(), form.a(), 0));
        }
        // Powers of two bring A, B and C to unit size, whatever the units of time, inputs and outputs.
        double rootRate = form.isDiscrete() ? 1 : Lapack.powerOfTwo(Math.sqrt(Dense.norm(form.a())));
        Lapack.scale(form.a().getData(), 1 / (rootRate * rootRate));
        StateScaling scaling = new StateScaling(form.a(), form.b(), form.c(), form.isDiscrete());
        for (int round = 0; ; round++) {
            double inputUnit = Lapack.powerOfTwo(Dense.norm(form.b()));
            double outputUnit = Lapack.powerOfTwo(Dense.norm(form.c()));
            Equations equations = new Equations(
                    form.a(),
                    Dense.scaled(1 / inputUnit, form.b()),
                    Dense.scaled(1 / outputUnit, Dense.transpose(form.c())),
                    form.isDiscrete());
            Optional<Factors> solved = solve(equations, context);
            if (solved.isEmpty()) {
                return Optional.empty();
            }
            Factors factors = solved.get();
            double residual = checkedResidual(equations, factors);
            // Errors scale with ‖Zc‖ ‖Zo‖, so solve again if the factors show that other units would shrink it.
            if (round == MAX_RESCALINGS || !scaling.evenOut(factors.zc(), factors.zo())) {
                DenseMatrix zc = Dense.scaled(inputUnit / rootRate, factors.zc());
                DenseMatrix zo = Dense.scaled(outputUnit / rootRate, factors.zo());
                double noise = (4 * Lapack.EPS + residual) * Lapack.finiteNorm(zc) * Lapack.finiteNorm(zo);
                context.progress(TASK, 1);
                return Optional.of(new Gramians(
                        form.toOriginalStates(Diagonal.times(scaling.factors(), zc)),
                        form.toOriginalEquations(Diagonal.times(Diagonal.inverse(scaling.factors()), zo)),
                        noise));
            }
        }
    }

    private Optional<Factors> solve(Equations equations, Context context) {
        Optional<SignIteration> sign = signIteration(equations);
        if (sign.isPresent()) {
            Verdict verdict = sign.get().run(fraction -> context.progress(TASK, fraction));
            LoggerFactory.getLogger(DenseLyapunov.class).debug("Sign iteration: {}", verdict);
            if (verdict == Verdict.UNSTABLE) {
                return Optional.empty();
            }
            Optional<Factors> factors = sign.filter(any -> verdict == Verdict.SOLVED)
                    .map(SignIteration::factors)
                    .filter(candidate -> equations.residual(candidate) < SIGN_RESIDUAL);
            if (factors.isPresent()) {
                return factors;
            }
        }
        context.progress("Computing the Schur form", 0);
        Schur schur = Schur.of(equations.a());
        context.progress("Computing the Schur form", 1);
        return schur.isStable(equations.discrete())
                ? Optional.of(Hammarling.solve(equations, schur, fraction -> context.progress(TASK, fraction)))
                : Optional.empty();
    }

    /** The sign iteration, if it is to be tried. */
    private Optional<SignIteration> signIteration(Equations equations) {
        int n = equations.order();
        DenseMatrix a = equations.a();
        if (this == HAMMARLING || (this == AUTOMATIC && (n < SMALL || Dense.isSymmetric(a) || isTriangular(a)))) {
            return Optional.empty();
        }
        return equations
                .continuous()
                .filter(continuous -> this == SIGN || !isLightlyDamped(continuous.a()))
                .map(continuous -> {
                    // The Cayley transform magnifies rounding errors in A by ‖(A + I)⁻¹‖².
                    double leastRate = equations.discrete()
                            ? Math.max(1, Dense.norm(a)) * (1 + Math.pow(Dense.norm(continuous.a()), 2) / n)
                            : 0;
                    return new SignIteration(continuous, leastRate, this == SIGN ? Integer.MAX_VALUE : n / 4);
                });
    }

    /** Whether A is quasi-triangular already, as the part of a split is. */
    static boolean isTriangular(DenseMatrix a) {
        for (int i = 2; i < a.numRows(); i++) {
            if (a.get(i, i - 1) != 0 && a.get(i - 1, i - 2) != 0) {
                return false;
            }
        }
        return Lapack.isBanded(a, 1);
    }

    /**
     * Whether the mean damping ratio, from trace A = Σ λ and trace A² = Σ λ², is under a tenth. The sign iteration then
     * needs many steps, on factors of nearly full rank.
     */
    private static boolean isLightlyDamped(DenseMatrix a) {
        int n = a.numRows();
        double[] data = a.getData();
        double sum = Lapack.trace(a);
        double sumOfSquares = 0;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                sumOfSquares += data[i + j * n] * data[j + i * n];
            }
        }
        return sum * sum < -0.01 * n * sumOfSquares;
    }

    private static double checkedResidual(Equations equations, Factors factors) {
        double residual = equations.residual(factors);
        if (!(residual < MAX_RESIDUAL)) {
            throw new NumericalException(String.format(
                    Locale.ROOT,
                    "The Lyapunov equations were solved only to a relative residual of %.2g, but %.0e is required. "
                            + "Check for poles very close to the stability boundary.",
                    residual,
                    MAX_RESIDUAL));
        }
        return residual;
    }
}
