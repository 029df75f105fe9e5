package dev.romstack.energy.internal.function;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SparseBuilder;
import dev.romstack.linalg.Dense;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;

/** The models of these tests. */
final class Models {
    private Models() {}

    /** The paper's z_t = z_xx − z_x + z/8 + q z² + z³ on (0, 30), by linear elements with n inner nodes. */
    static PolynomialSystem reactionDiffusion(int n, double q) {
        int elements = n + 1;
        double h = 30.0 / elements;
        SparseBuilder mass = new SparseBuilder(n, n);
        SparseBuilder a = new SparseBuilder(n, n);
        DenseMatrix c = new DenseMatrix(4, n);
        double[] x0 = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(n - 1, i + 1); j++) {
                double m = h / 6 * (i == j ? 4 : 1);
                mass.add(i, j, m);
                a.add(i, j, m / 8 + (i == j ? -2 / h : 1 / h + (i - j) / 2.0));
            }
            for (int j = 0; j < 4; j++) {
                c.set(
                        j,
                        i,
                        j * elements <= 4 * (i + 1) && 4 * (i + 1) <= (j + 1) * elements ? 4.0 / (elements + 4) : 0);
            }
            double x = (i + 1) * h;
            x0[i] = 5e-5 * x * (x - 30) * (x - 15);
        }
        PolynomialSystem.Builder model = PolynomialSystem.builder(LinearSystem.of(a.build(), Dense.transpose(c), c)
                .withE(mass.build())
                .withX0(x0));
        for (int i = 0; i < n; i++) {
            for (int j : new int[] {i - 1, i + 1}) {
                model.add(i, q * h / 4, i, i).add(i, h / 5, i, i, i);
                if (j >= 0 && j < n) {
                    model.add(i, q * h / 6, i, j).add(i, q * h / 12, j, j);
                    model.add(i, 3 * h / 20, i, i, j).add(i, h / 10, i, j, j).add(i, h / 20, j, j, j);
                }
            }
        }
        return model.build();
    }

    /** x' = −2x + x² − x³ + u, y = 3x. */
    static PolynomialSystem scalar() {
        return PolynomialSystem.builder(LinearSystem.of(diagonal(-2), diagonal(1), diagonal(3)))
                .add(0, 1, 0, 0)
                .add(0, -1, 0, 0, 0)
                .build();
    }

    /** A stable model of gain below 1, with mostly complex poles, an unsymmetric E and three monomials a row and degree. */
    static PolynomialSystem random(long seed, int n, int inputs, int... degrees) {
        Random random = new Random(seed);
        DenseMatrix e = Dense.shifted(gaussian(random, n, n, 0.15 / Math.sqrt(n)), 1);
        DenseMatrix g = gaussian(random, n, n, 1 / Math.sqrt(n));
        DenseMatrix a = Dense.sum(Dense.shifted(g, -2), -0.6, Dense.transpose(g));
        LinearSystem linear = LinearSystem.of(
                        Dense.product(e, a),
                        gaussian(random, n, inputs, 0.6 / Math.sqrt(n)),
                        gaussian(random, 3, n, 0.4 / Math.sqrt(n)))
                .withE(e)
                .withX0(gaussian(random, n, 1, 1 / Math.sqrt(n)).getData());
        PolynomialSystem.Builder model = PolynomialSystem.builder(linear);
        for (int degree : degrees) {
            for (int k = 0; k < 3 * n; k++) {
                model.add(
                        k % n, random.nextGaussian(), random.ints(degree, 0, n).toArray());
            }
        }
        return model.build();
    }

    static DenseMatrix gaussian(Random random, int rows, int columns, double deviation) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        for (int k = 0; k < rows * columns; k++) {
            matrix.getData()[k] = deviation * random.nextGaussian();
        }
        return matrix;
    }

    static DenseMatrix diagonal(double... values) {
        DenseMatrix matrix = new DenseMatrix(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            matrix.set(i, i, values[i]);
        }
        return matrix;
    }

    /** A column for each multiple of the model's x0. */
    static DenseMatrix along(PolynomialSystem model, double... factors) {
        return Dense.productTranspose(column(model.linearPart().x0()), column(factors));
    }

    static DenseMatrix column(double... values) {
        return new DenseMatrix(values.length, 1, values, true);
    }
}
