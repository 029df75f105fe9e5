package dev.romstack.balancedpod.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NoOptions;
import dev.romstack.api.Reduction;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.integrators.internal.AutomaticIntegrator;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Gramians;
import dev.romstack.linalg.Lu;
import dev.romstack.linalg.Svd;
import dev.romstack.linalg.internal.LyapunovFactory;
import dev.romstack.sparse.internal.DirectSolverFactory;
import dev.romstack.testkit.TestContext;
import java.util.Arrays;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/** Models, and judges that share nothing with balanced POD. */
final class Cases {
    /** The Hankel singular values of 1/(s+1) + 1/(s+2), whose Gramians both equal [1/2 1/3; 1/3 1/4]. */
    static final double[] TWO_LAGS = {(9 + Math.sqrt(73)) / 24, (9 - Math.sqrt(73)) / 24};

    private Cases() {}

    static TestContext context() {
        LinearSolver linear = new DirectSolverFactory().create(new NoOptions(), new TestContext());
        return new TestContext(linear, new AutomaticIntegrator().create(new NoOptions(), new TestContext(linear)));
    }

    /** Settings are written as "order=2 variant=h0". */
    static Reduction reduce(Model model, String settings, Context context) {
        return new BalancedPod().reduce(model, options(settings), context);
    }

    static BalancedPodOptions options(String settings) {
        Section section = Section.empty("test");
        for (String setting :
                settings.isBlank() ? new String[0] : settings.strip().split(" +", -1)) {
            String[] parts = setting.split("=", 2);
            section = section.with(parts[0], Setting.given(parts[1], "test"));
        }
        return Options.bind(BalancedPodOptions.class, section, "balanced-pod");
    }

    static DenseMatrix matrix(double[]... rows) {
        return new DenseMatrix(rows);
    }

    static LinearSystem lags(double... rates) {
        int n = rates.length;
        DenseMatrix a = new DenseMatrix(n, n);
        DenseMatrix ones = new DenseMatrix(n, 1);
        for (int i = 0; i < n; i++) {
            a.set(i, i, -rates[i]);
            ones.set(i, 0, 1);
        }
        return LinearSystem.of(a, ones, Dense.transpose(ones));
    }

    /** Stable, since E is positive definite and A + Aᵀ negative definite; then the equations are mixed, so E is unsymmetric. */
    static LinearSystem random(int n, int inputs, int outputs, long seed) {
        Random random = new Random(seed);
        DenseMatrix skew = gaussian(n, n, random);
        DenseMatrix a = Dense.sum(skew, -1, Dense.transpose(skew));
        DenseMatrix e = new DenseMatrix(n, n);
        for (int i = 0; i < n; i++) {
            a.set(i, i, -1 - 3.0 * i * i);
            e.set(i, i, 1 + random.nextDouble());
        }
        DenseMatrix mix = Dense.shifted(Dense.scaled(0.3 / Math.sqrt(n), gaussian(n, n, random)), 1);
        return LinearSystem.of(Dense.product(mix, a), gaussian(n, inputs, random), gaussian(outputs, n, random))
                .withE(Dense.product(mix, e))
                .withD(gaussian(outputs, inputs, random));
    }

    static DenseMatrix gaussian(int rows, int columns, Random random) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        Arrays.setAll(matrix.getData(), i -> random.nextGaussian());
        return matrix;
    }

    /** From Hammarling's method. */
    static double[] hankelValues(LinearSystem system) {
        Gramians gramians = new LyapunovFactory.SchurBased()
                .create(new NoOptions(), new TestContext())
                .gramians(system, new TestContext())
                .orElseThrow();
        return Svd.valuesOf(Dense.transposeProduct(
                gramians.observability(), Dense.product(mass(system), gramians.controllability())));
    }

    static DenseMatrix mass(LinearSystem system) {
        return system.e().map(Dense::copyOf).orElse(Dense.identity(system.order()));
    }

    /** The largest difference of two transfer functions at a few frequencies, relative to the first's largest value. */
    static double distance(LinearSystem expected, Model actual) {
        double largest = 0;
        double difference = 0;
        for (double frequency : new double[] {0, 0.3, 1, 3, 10, 100}) {
            DenseMatrix own = response(expected, frequency);
            largest = Math.max(largest, Dense.norm(own));
            difference =
                    Math.max(difference, Dense.norm(Dense.sum(own, -1, response((LinearSystem) actual, frequency))));
        }
        return difference / largest;
    }

    static void assertValues(double[] expected, int count, Reduction reduction, double tolerance) {
        for (int k = 0; k < count; k++) {
            assertEquals(expected[k], reduction.singularValues()[k], tolerance * expected[k], "value " + (k + 1));
        }
    }

    /** [Re G, Im G]. */
    private static DenseMatrix response(LinearSystem system, double frequency) {
        int n = system.order();
        boolean discrete = system.sampleTime().isPresent();
        DenseMatrix real = Dense.sum(Dense.scaled(-1, system.a()), discrete ? Math.cos(frequency) : 0, mass(system));
        DenseMatrix imaginary = Dense.scaled(discrete ? Math.sin(frequency) : frequency, mass(system));
        DenseMatrix pencil = new DenseMatrix(2 * n, 2 * n);
        Dense.setBlock(pencil, 0, 0, real);
        Dense.setBlock(pencil, n, n, real);
        Dense.setBlock(pencil, n, 0, imaginary);
        Dense.setBlock(pencil, 0, n, Dense.scaled(-1, imaginary));
        DenseMatrix right = new DenseMatrix(2 * n, system.inputs());
        Dense.setBlock(right, 0, 0, Dense.copyOf(system.b()));
        DenseMatrix x = Lu.of(pencil).solve(right);
        return Dense.joinColumns(
                Dense.sum(system.d(), 1, Dense.product(system.c(), Dense.block(x, 0, 0, n, system.inputs()))),
                Dense.product(system.c(), Dense.block(x, n, 0, n, system.inputs())));
    }
}
