package dev.romstack.validation.internal;

import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;

/** G(s) = C (sI − T)⁻¹ B + D with T in real Schur form, evaluated in O(n²) per point; O(n) if T is block diagonal. */
final class TransferFunction {
    /** Right-hand sides enough for a matrix product to run at full speed. */
    private static final int BATCH_WIDTH = 256;

    private static final int MAX_BATCH_ENTRIES = 1 << 21;

    private final DenseMatrix t;
    private final DenseMatrix b;
    private final DenseMatrix c;
    private final DenseMatrix d;
    private final DenseMatrix transposedC;
    private final Resolvent resolvent;

    TransferFunction(DenseMatrix t, DenseMatrix b, DenseMatrix c, DenseMatrix d) {
        this.t = t;
        this.b = b;
        this.c = c;
        this.d = d;
        transposedC = Dense.transpose(c);
        resolvent = new Resolvent(t);
    }

    static TransferFunction zero(int outputs, int inputs) {
        return new TransferFunction(
                new DenseMatrix(0, 0),
                new DenseMatrix(0, inputs),
                new DenseMatrix(outputs, 0),
                new DenseMatrix(outputs, inputs));
    }

    /** The parallel connection. */
    TransferFunction plus(TransferFunction other) {
        DenseMatrix both = new DenseMatrix(order() + other.order(), order() + other.order());
        Dense.setBlock(both, 0, 0, t);
        Dense.setBlock(both, order(), order(), other.t);
        return new TransferFunction(
                both,
                Dense.transpose(Dense.joinColumns(Dense.transpose(b), Dense.transpose(other.b))),
                Dense.joinColumns(c, other.c),
                Dense.sum(d, 1, other.d));
    }

    DenseMatrix t() {
        return t;
    }

    DenseMatrix b() {
        return b;
    }

    DenseMatrix c() {
        return c;
    }

    DenseMatrix d() {
        return d;
    }

    int order() {
        return t.numRows();
    }

    int inputs() {
        return d.numColumns();
    }

    int outputs() {
        return d.numRows();
    }

    List<Complex> poles() {
        return resolvent.poles();
    }

    /** The work for the response and its gain at one point. */
    double flops() {
        double fewer = Math.min(inputs(), outputs());
        double more = Math.max(inputs(), outputs());
        return fewer * (resolvent.flops() + 4 * more * order() + 100 * fewer * more);
    }

    /** How many points to pass to {@link #at} in one call. */
    int batchSize() {
        int bySpeed = BATCH_WIDTH / Math.min(inputs(), outputs());
        return Math.max(1, Math.min(bySpeed, MAX_BATCH_ENTRIES / (inputs() * outputs())));
    }

    Response[] at(Complex... points) {
        // Solve for whichever are fewer, the inputs or the outputs.
        boolean transposed = outputs() < inputs();
        DenseMatrix x = resolvent.solve(points, transposed ? transposedC : b, transposed);
        DenseMatrix y = Dense.product(x, transposed ? b : transposedC);
        int solved = transposed ? outputs() : inputs();
        Response[] responses = new Response[points.length];
        for (int k = 0; k < points.length; k++) {
            DenseMatrix re = new DenseMatrix(outputs(), inputs());
            DenseMatrix im = new DenseMatrix(outputs(), inputs());
            for (int input = 0; input < inputs(); input++) {
                for (int output = 0; output < outputs(); output++) {
                    int row = 2 * (k * solved + (transposed ? output : input));
                    int column = transposed ? input : output;
                    re.set(output, input, d.get(output, input) + y.get(row, column));
                    im.set(output, input, y.get(row + 1, column));
                }
            }
            responses[k] = new Response(re, im);
        }
        return responses;
    }

    /** ‖(sI − T)⁻¹ B‖ at each point, or ‖C (sI − T)⁻¹‖ if transposed, in the Frobenius norm. */
    double[] stateNorms(Complex[] points, boolean transposed) {
        DenseMatrix x = resolvent.solve(points, transposed ? transposedC : b, transposed);
        int rows = 2 * (transposed ? outputs() : inputs());
        double[] norms = new double[points.length];
        Arrays.setAll(norms, k -> Dense.norm(Dense.block(x, k * rows, 0, rows, order())));
        return norms;
    }
}
