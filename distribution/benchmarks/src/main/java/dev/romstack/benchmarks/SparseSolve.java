package dev.romstack.benchmarks;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.NoOptions;
import dev.romstack.blas.Backend;
import dev.romstack.sparse.internal.DirectSolverFactory;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;

/** Solves the system in its folder for {@link SparseSolver}. Prints the first call's seconds, and the later ones' median. */
public final class SparseSolve {
    /** Rounding errors times the condition number of the Stokes matrix. The solutions are of size 1. */
    private static final double TOLERANCE = 1e-7;

    private static final int REPEATS = 3;

    private SparseSolve() {}

    /** Takes the imaginary shift. Fails unless the solution is SciPy's. */
    public static void main(String[] arguments) throws IOException {
        double shift = Double.parseDouble(arguments[0]);
        CompColMatrix a = pattern(read("pattern.bin").asIntBuffer());
        DoubleBuffer values = read("values.bin").asDoubleBuffer().get(a.getData());
        Backend.warning().ifPresent(System.err::println);
        double[] seconds = new double[1 + REPEATS];
        Arrays.setAll(seconds, run -> solve(a, shift, values.duplicate()));
        Arrays.sort(seconds, 1, seconds.length);
        System.out.println(seconds[0] + " " + seconds[1 + REPEATS / 2]);
    }

    /** Nothing is shared between calls: each has a solver and an analysis of its own. */
    private static double solve(CompColMatrix a, double shift, DoubleBuffer values) {
        DenseMatrix real = new DenseMatrix(a.numRows(), 1);
        DenseMatrix imaginary = new DenseMatrix(a.numRows(), 1);
        values.get(real.getData()).get(imaginary.getData());

        long start = System.nanoTime();
        LinearSolver solver = new DirectSolverFactory().create(new NoOptions(), silent());
        if (shift == 0) {
            solver.factor(a).solve(real);
        } else {
            solver.analyse(a).factor(0, shift).solve(real, imaginary);
        }
        double seconds = (System.nanoTime() - start) / 1e9;

        requireNext(values, real);
        requireNext(values, imaginary);
        return seconds;
    }

    /** The solver only reports progress to its context. */
    private static Context silent() {
        return (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> null);
    }

    private static void requireNext(DoubleBuffer theirs, DenseMatrix ours) {
        for (double value : ours.getData()) {
            double expected = theirs.get();
            if (!(Math.abs(value - expected) <= TOLERANCE)) {
                throw new IllegalStateException("our solution has " + value + " where SciPy's has " + expected);
            }
        }
    }

    private static ByteBuffer read(String file) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(Path.of(file)));
    }

    private static CompColMatrix pattern(IntBuffer numbers) {
        int size = numbers.get();
        int[] starts = new int[size + 1];
        numbers.get(starts);
        int[][] rows = new int[size][];
        for (int column = 0; column < size; column++) {
            rows[column] = new int[starts[column + 1] - starts[column]];
            numbers.get(rows[column]);
        }
        return new CompColMatrix(size, size, rows);
    }
}
