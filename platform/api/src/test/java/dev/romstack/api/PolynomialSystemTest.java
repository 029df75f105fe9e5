package dev.romstack.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.io.Coordinates;
import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.junit.jupiter.api.Test;

class PolynomialSystemTest {
    private final Random random = new Random(4);

    private record Summand(int row, double value, List<Integer> states) {}

    @Test
    void projectionsAndTheirChainsEqualTheDirectFormula() {
        for (int trial = 0; trial < 150; trial++) {
            int n = 1 + random.nextInt(25);
            List<Summand> summands = summands(n, 1 + random.nextInt(trial % 2 == 0 ? 4 : 200));
            PolynomialSystem system = system(n, summands);
            UnaryOperator<double[]> f = x -> evaluate(summands, x);
            for (int step = 0; step < 3; step++) {
                assertRepresents(system, f);
                int r = 1 + random.nextInt(Math.min(7, system.order()));
                DenseMatrix v = matrix(system.order(), r);
                DenseMatrix w = matrix(system.order(), r);
                system = system.project(linear(r), v, w);
                UnaryOperator<double[]> before = f;
                f = x -> times(w.transpose(new DenseMatrix(r, w.numRows())), before.apply(times(v, x)));
            }
        }
    }

    @Test
    void projectsInSeveralBlocks() {
        List<Summand> summands = IntStream.range(0, 3000)
                .mapToObj(i -> new Summand(i, random.nextGaussian(), List.of(i, i, (i + 1) % 3000)))
                .toList();
        DenseMatrix v = matrix(3000, 12);
        PolynomialSystem reduced = system(3000, summands).project(linear(12), v, v);
        Matrix transposed = v.transpose(new DenseMatrix(12, 3000));

        assertRepresents(reduced, x -> times(transposed, evaluate(summands, times(v, x))));
        assertEquals(List.of("F3"), termNames(reduced));
    }

    @Test
    void sparseFactorsMixWithPlainSummands() {
        SparseBuilder out = new SparseBuilder(9, 3);
        SparseBuilder difference = new SparseBuilder(3, 9);
        SparseBuilder pick = new SparseBuilder(3, 9);
        for (int k = 0; k < 3; k++) {
            out.add(k, k, 1);
            difference.add(k, k, 1);
            difference.add(k, k + 1, -1);
        }
        pick.add(0, 8, 2);
        pick.add(1, 7, 3);
        PolynomialSystem system = PolynomialSystem.builder(linear(9))
                .addFactored(out.build(), List.of(difference.build(), pick.build(), difference.build()))
                .add(5, 4, 6, 2, 6)
                .build();

        assertRepresents(system, x -> new double[] {
            2 * x[8] * Math.pow(x[0] - x[1], 2),
            3 * x[7] * Math.pow(x[1] - x[2], 2),
            0,
            0,
            0,
            4 * x[2] * x[6] * x[6],
            0,
            0,
            0
        });
    }

    @Test
    void oneCubicTermStaysFactoredAndIsStoredAloneWhenItsTensorIsHuge() {
        PolynomialSystem full =
                PolynomialSystem.builder(linear(300)).add(1, -2, 5, 5, 5).build();

        assertEquals(
                List.of("F3", "F3_out", "F3_in1", "F3_in2", "F3_in3"),
                termNames(full.project(linear(8), matrix(300, 8), matrix(300, 8))));
        assertEquals(
                List.of("F3_out", "F3_in1", "F3_in2", "F3_in3"),
                termNames(full.project(linear(200), matrix(300, 200), matrix(300, 200))));
    }

    @Test
    void columnsBeyondTheRangeOfIntKeepTheDocumentedOrder() {
        PolynomialSystem system = PolynomialSystem.builder(linear(100_000))
                .add(7, 1.5, 99_999, 3, 40_000)
                .add(7, 1, 3, 99_999, 40_000)
                .add(0, 1, 1, 2, 3, 4)
                .build();

        Coordinates stored = ((Variable.OfCoordinates) variable(system, "F3")).value();

        assertEquals(1_000_000_000_000_000L, stored.columns());
        assertEquals(1, stored.count());
        assertEquals(34_000_099_999L, stored.column(0));
        assertEquals(2.5, stored.value(0));
        assertEquals(List.of("F3", "F4_out", "F4_in1", "F4_in2", "F4_in3", "F4_in4"), termNames(system));
    }

    @Test
    void threadsShareOneSystem() {
        PolynomialSystem system = system(40, summands(40, 5)).project(linear(9), matrix(40, 9), matrix(40, 9));
        List<double[]> states =
                IntStream.range(0, 20_000).mapToObj(k -> vector(9)).toList();

        assertArrayEquals(
                states.stream().map(x -> value(system, x)).toArray(),
                states.parallelStream().map(x -> value(system, x)).toArray());
    }

    @Test
    void refusesBadTerms() {
        PolynomialSystem.Builder builder = PolynomialSystem.builder(linear(3));

        assertThrows(InputException.class, () -> builder.add(0, Double.NaN, 1, 1));
        assertThrows(IndexOutOfBoundsException.class, () -> builder.add(0, 1, 1, 3));
        assertThrows(IllegalArgumentException.class, () -> builder.add(0, 1, 1));
        assertThrows(
                InputException.class, () -> builder.addFactored(matrix(3, 2), List.of(matrix(2, 3), matrix(3, 2))));
        assertEquals(List.of(), builder.build().degrees());
    }

    /** Value, summands, stored matrices and Jacobian all describe f. */
    private void assertRepresents(PolynomialSystem system, UnaryOperator<double[]> f) {
        int n = system.order();
        double[] x = vector(n);
        assertClose(f.apply(x), value(system, x), 1e-11);

        List<Summand> summands = new ArrayList<>();
        double[] stored = new double[n];
        for (int degree : system.degrees()) {
            system.forEach(
                    degree,
                    (row, value, states) -> summands.add(new Summand(
                            row, value, Arrays.stream(states).boxed().toList())));
            addStored(variable(system, "F" + degree), degree, x, stored);
        }
        assertClose(f.apply(x), evaluate(summands, x), 1e-11);
        assertClose(f.apply(x), stored, 1e-11);

        double[] direction = vector(n);
        double[] slope = new double[n];
        system.jacobian(x, (row, column, value) -> slope[row] += value * direction[column]);
        // The five-point formula is exact up to degree 4.
        double[] difference = new double[n];
        for (int[] point : new int[][] {{-2, 1}, {-1, -8}, {1, 8}, {2, -1}}) {
            double[] there = f.apply(IntStream.range(0, n)
                    .mapToDouble(i -> x[i] + point[0] * direction[i] / 4)
                    .toArray());
            Arrays.setAll(difference, i -> difference[i] + point[1] * there[i] / 3);
        }
        assertClose(difference, slope, 1e-9);
        assertEquals(places(system, x), places(system, new double[n]));
    }

    private static void addStored(Variable variable, int degree, double[] x, double[] sum) {
        double[] power = {1};
        for (int k = 0; k < degree; k++) {
            power = Arrays.stream(power)
                    .flatMap(left -> Arrays.stream(x).map(right -> left * right))
                    .toArray();
        }
        double[] kronecker = power;
        if (variable instanceof Variable.OfCoordinates sparse) {
            Coordinates entries = sparse.value();
            for (int k = 0; k < entries.count(); k++) {
                sum[entries.row(k)] += entries.value(k) * kronecker[(int) entries.column(k)];
            }
        } else {
            Entries.forEach(((Variable.OfMatrix) variable).value(), (i, j, value) -> sum[i] += value * kronecker[j]);
        }
    }

    private static List<Integer> places(PolynomialSystem system, double[] x) {
        List<Integer> places = new ArrayList<>();
        system.jacobian(x, (row, column, value) -> places.add(row * x.length + column));
        return places;
    }

    private static void assertClose(double[] expected, double[] actual, double tolerance) {
        double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        assertTrue(scale > 0);
        assertArrayEquals(expected, actual, tolerance * Math.max(1, scale));
    }

    private static Variable variable(Model model, String name) {
        return model.variables().stream()
                .filter(v -> v.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> termNames(Model model) {
        return model.variables().stream()
                .map(Variable::name)
                .filter(name -> name.startsWith("F"))
                .toList();
    }

    private List<Summand> summands(int n, int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Summand(
                        random.nextInt(n),
                        random.nextGaussian(),
                        random.ints(2L + random.nextInt(3), 0, n).boxed().toList()))
                .toList();
    }

    private static PolynomialSystem system(int n, List<Summand> summands) {
        PolynomialSystem.Builder builder = PolynomialSystem.builder(linear(n));
        summands.forEach(s -> builder.add(
                s.row(), s.value(), s.states().stream().mapToInt(i -> i).toArray()));
        return builder.build();
    }

    private static double[] evaluate(List<Summand> summands, double[] x) {
        double[] f = new double[x.length];
        summands.forEach(
                s -> f[s.row()] += s.states().stream().mapToDouble(i -> x[i]).reduce(s.value(), (a, b) -> a * b));
        return f;
    }

    private static double[] value(NonlinearSystem system, double[] x) {
        double[] f = new double[x.length];
        system.addNonlinearTerm(x, f);
        return f;
    }

    private static double[] times(Matrix matrix, double[] x) {
        double[] product = new double[matrix.numRows()];
        Entries.forEach(matrix, (row, column, value) -> product[row] += value * x[column]);
        return product;
    }

    private static LinearSystem linear(int n) {
        Matrix a = n <= 7 ? new DenseMatrix(n, n) : new SparseBuilder(n, n).build();
        return LinearSystem.of(a, new DenseMatrix(n, 1), new DenseMatrix(1, n));
    }

    private double[] vector(int n) {
        return random.doubles(n, -1, 1).toArray();
    }

    private DenseMatrix matrix(int rows, int columns) {
        return new DenseMatrix(rows, columns, vector(rows * columns), false);
    }
}
