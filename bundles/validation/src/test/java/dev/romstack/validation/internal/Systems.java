package dev.romstack.validation.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.api.Validation.Check;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.api.report.Chart;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** Systems with known responses, and short ways to validate them. */
final class Systems {
    static final FrequencyOptions DEFAULTS =
            new FrequencyOptions(Optional.empty(), 0.1, Optional.empty(), Optional.empty(), Optional.empty());

    private Systems() {}

    static DenseMatrix matrix(int rows, double... byRow) {
        return Dense.transpose(new DenseMatrix(byRow.length / rows, rows, byRow, false));
    }

    /** residue / (s − pole). */
    static LinearSystem lag(double residue, double pole) {
        return LinearSystem.of(matrix(1, pole), matrix(1, residue), matrix(1, 1));
    }

    /** gain ω² / (s² + 2ζωs + ω²), whose peak is gain / (2ζ√(1 − ζ²)) at ω√(1 − 2ζ²). */
    static LinearSystem oscillator(double gain, double omega, double zeta) {
        return LinearSystem.of(matrix(2, 0, omega, -omega, -2 * zeta * omega), matrix(2, 0, omega), matrix(1, gain, 0));
    }

    static LinearSystem zero(int outputs, int inputs) {
        return LinearSystem.of(new DenseMatrix(0, 0), new DenseMatrix(0, inputs), new DenseMatrix(outputs, 0));
    }

    /** The parallel connection. */
    static LinearSystem sum(LinearSystem... parts) {
        int n = 0;
        for (LinearSystem part : parts) {
            n += part.order();
        }
        DenseMatrix a = new DenseMatrix(n, n);
        DenseMatrix b = new DenseMatrix(n, parts[0].inputs());
        DenseMatrix c = new DenseMatrix(parts[0].outputs(), n);
        int at = 0;
        for (LinearSystem part : parts) {
            Dense.setBlock(a, at, at, Dense.copyOf(part.a()));
            Dense.setBlock(b, at, 0, Dense.copyOf(part.b()));
            Dense.setBlock(c, 0, at, Dense.copyOf(part.c()));
            at += part.order();
        }
        return LinearSystem.of(a, b, c);
    }

    /** The same transfer function in dense, randomly rotated coordinates. */
    static LinearSystem rotated(LinearSystem system, long seed) {
        DenseMatrix q =
                Svd.of(random(system.order(), system.order(), new Random(seed))).u(system.order());
        return LinearSystem.of(
                        Dense.transposeProduct(q, Dense.product(system.a(), q)),
                        Dense.transposeProduct(q, system.b()),
                        Dense.product(system.c(), q))
                .withD(system.d());
    }

    /** Resonances with damping from the given least up to 0.5, dense and with a feedthrough. */
    static LinearSystem modal(int modes, int outputs, int inputs, double leastDamping, Random random) {
        LinearSystem[] parts = new LinearSystem[modes];
        for (int k = 0; k < modes; k++) {
            double omega = Math.pow(10, random.nextDouble(-1, 1));
            double zeta = 0.5 * Math.pow(2 * leastDamping, random.nextDouble());
            // Weighted so that all peaks are of similar height.
            Matrix b = Dense.scaled(zeta * omega, random(2, inputs, random));
            parts[k] = LinearSystem.of(oscillator(1, omega, zeta).a(), b, random(outputs, 2, random));
        }
        return rotated(sum(parts), random.nextLong()).withD(Dense.scaled(0.1, random(outputs, inputs, random)));
    }

    /** A discrete-time system whose poles are the images (1 + λ) / (1 − λ) of the given one's. */
    static LinearSystem discretised(LinearSystem system) {
        Lu left = Lu.of(Dense.shifted(Dense.scaled(-1, system.a()), 1));
        return LinearSystem.of(left.solve(Dense.shifted(system.a(), 1)), left.solve(system.b()), system.c())
                .withD(system.d())
                .withSampleTime(0.1);
    }

    static DenseMatrix random(int rows, int columns, Random random) {
        return new DenseMatrix(
                rows, columns, random.doubles((long) rows * columns, -1, 1).toArray(), false);
    }

    /** The gain at s = re + i im by one dense solve in real arithmetic, with no Schur form. */
    static double directGain(LinearSystem system, double re, double im) {
        int n = system.order();
        Matrix e = system.e().orElse(Dense.identity(n));
        DenseMatrix pencil = embed(Dense.sum(Dense.scaled(re, e), -1, Dense.copyOf(system.a())), Dense.scaled(im, e));
        DenseMatrix states = Lu.of(pencil).solve(embed(system.b()));
        return Svd.valuesOf(Dense.sum(embed(system.d()), 1, Dense.product(embed(system.c()), states)))[0];
    }

    private static DenseMatrix embed(Matrix real) {
        return embed(Dense.copyOf(real), new DenseMatrix(real.numRows(), real.numColumns()));
    }

    private static DenseMatrix embed(DenseMatrix re, DenseMatrix im) {
        DenseMatrix upper = Dense.joinColumns(re, Dense.scaled(-1, im));
        return Dense.transpose(Dense.joinColumns(Dense.transpose(upper), Dense.transpose(Dense.joinColumns(im, re))));
    }

    static Validation validate(LinearSystem full, Reduction reduction) {
        return new FrequencyValidator().validate(full, Map.of("small", reduction), DEFAULTS, context());
    }

    /** The frequencies of a plot, which is in hertz, in rad/s. */
    static double[] angular(Chart.Series series) {
        return Arrays.stream(series.x()).map(hertz -> 2 * Math.PI * hertz).toArray();
    }

    static TestContext context() {
        return new TestContext(new DirectSolverFactory().create(new NoOptions(), new TestContext()));
    }

    static Findings findings(LinearSystem full, Reduction reduction) {
        return validate(full, reduction).findings().get("small");
    }

    static Findings findings(LinearSystem full, LinearSystem reduced) {
        return findings(full, Reduction.of(reduced));
    }

    /** The error of leaving out everything, which is the system's norm. */
    static Findings againstZero(LinearSystem full) {
        LinearSystem zero = zero(full.outputs(), full.inputs());
        return findings(
                full,
                full.sampleTime().isPresent()
                        ? zero.withSampleTime(full.sampleTime().getAsDouble())
                        : zero);
    }

    static double error(Findings findings, String key) {
        return findings.errors().stream()
                .filter(error -> error.key().equals(key))
                .mapToDouble(Measure::value)
                .findFirst()
                .orElseThrow();
    }

    static double detail(Findings findings, String key) {
        return (Double) findings.details().get(key);
    }

    static Check check(Findings findings, String key) {
        return findings.checks().stream()
                .filter(check -> check.key().equals(key))
                .findFirst()
                .orElseThrow();
    }
}
