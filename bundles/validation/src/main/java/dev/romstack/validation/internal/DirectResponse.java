package dev.romstack.validation.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSolver;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.SingularMatrixException;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/** G(s) = D − C (A − s E)⁻¹ B from the matrices as they were given, at the cost of one factorisation a point. */
final class DirectResponse {
    /** The solution X = (s E − A)⁻¹ B. */
    private record States(DenseMatrix re, DenseMatrix im) {}

    private final LinearSystem system;
    private final ResponseMemory memory;
    private LinearSolver.@Nullable Pencil pencil;

    DirectResponse(LinearSystem system) {
        this.system = system;
        memory = new ResponseMemory(system.outputs(), system.inputs());
    }

    /** Throws {@link SingularMatrixException} at a pole. */
    Response at(Complex point, Context context) {
        return memory.at(new Complex[] {point}, missing -> new Response[] {outputs(states(point, context))})[0];
    }

    /**
     * The response at a real point, and what it would be if nothing cancelled.
     *
     * @param terms |C| |X|, which does not depend on the units of the states
     * @param reach ‖row of C‖ ‖column of X‖, which also covers a state that is itself zero by cancellation
     */
    record Probe(DenseMatrix response, DenseMatrix terms, DenseMatrix reach) {}

    Probe probe(double point, Context context) {
        States x = states(new Complex(point, 0), context);
        DenseMatrix reach = Dense.productTranspose(columnNorms(Dense.transpose(system.c())), columnNorms(x.re));
        return new Probe(outputs(x).re(), Dense.product(magnitudes(system.c()), magnitudes(x.re)), reach);
    }

    private static DenseMatrix magnitudes(Matrix matrix) {
        DenseMatrix copy = Dense.copyOf(matrix);
        Arrays.setAll(copy.getData(), i -> Math.abs(copy.getData()[i]));
        return copy;
    }

    private static DenseMatrix columnNorms(DenseMatrix matrix) {
        DenseMatrix norms = new DenseMatrix(matrix.numColumns(), 1);
        Arrays.setAll(norms.getData(), j -> Dense.norm(Dense.block(matrix, 0, j, matrix.numRows(), 1)));
        return norms;
    }

    private Response outputs(States x) {
        return new Response(Dense.sum(system.d(), 1, Dense.product(system.c(), x.re)), Dense.product(system.c(), x.im));
    }

    private States states(Complex point, Context context) {
        DenseMatrix im = new DenseMatrix(system.order(), system.inputs());
        if (system.order() == 0 || Double.isInfinite(point.im())) {
            return new States(im, im);
        }
        if (pencil == null) {
            pencil = context.solver(LinearSolver.class).analyse(system);
        }
        DenseMatrix re = Dense.scaled(-1, system.b());
        if (point.im() == 0) {
            try (LinearSolver.Factors factors = pencil.factor(-point.re())) {
                factors.solve(re);
            }
        } else {
            try (LinearSolver.ComplexFactors factors = pencil.factor(-point.re(), -point.im())) {
                factors.solve(re, im);
            }
        }
        return new States(re, im);
    }
}
