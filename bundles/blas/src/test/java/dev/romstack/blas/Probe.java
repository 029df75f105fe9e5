package dev.romstack.blas;

import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.bytedeco.openblas.global.openblas_nolapack;

/** Solves a system through MTJ alone, as a program on a plain class path would, and says what served it. */
final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
        DenseMatrix a = new DenseMatrix(new double[][] {{2, 1}, {0, 4}});
        double x = a.solve(new DenseVector(new double[] {8, 8}), new DenseVector(2))
                .get(0);
        System.err.println("solved");
        System.out.print(x + " " + (Backend.warning().isPresent() ? "java" : "native"));
        if (System.getProperty("romstack.threads") != null) {
            System.out.print(" " + openblas_nolapack.blas_get_num_threads());
        }
    }
}
