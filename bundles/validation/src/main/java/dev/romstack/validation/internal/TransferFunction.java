package dev.romstack.validation.internal;

import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Schur;
import dev.romstack.linalg.Sylvester;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** G(s) = C (sI − T)⁻¹ B + D with T in real Schur form, evaluated in O(n²) per point; O(n) if T is block diagonal. */
final class TransferFunction {
    /** Right-hand sides enough for a matrix product to run at full speed. */
    private static final int BATCH_WIDTH = 256;

    private static final int MAX_BATCH_ENTRIES = 1 << 21;

    /** With this many inputs and as many outputs, and this much work for a point, samples are spent sparingly. */
    private static final int MANY_PORTS = 16;

    private static final double COSTLY_FLOPS = 3e7;

    private final DenseMatrix t;
    private final DenseMatrix b;
    private final DenseMatrix c;
    private final DenseMatrix d;
    private final DenseMatrix transposedC;
    private final Resolvent resolvent;
    private final Optional<ResponseMemory> memory;

    /** Two decoupled systems that add up to one. The first has D. */
    record Parts(TransferFunction first, TransferFunction second) {}

    TransferFunction(DenseMatrix t, DenseMatrix b, DenseMatrix c, DenseMatrix d) {
        this(t, b, c, d, Optional.empty());
    }

    private TransferFunction(
            DenseMatrix t, DenseMatrix b, DenseMatrix c, DenseMatrix d, Optional<ResponseMemory> memory) {
        this.memory = memory;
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

    /** The same system, computing no response twice. Nobody may modify the responses that it returns. */
    TransferFunction remembering() {
        return new TransferFunction(t, b, c, d, Optional.of(new ResponseMemory(outputs(), inputs())));
    }

    /** A block of channels, from the given output and input on. */
    TransferFunction channels(int output, int input, int outputs, int inputs) {
        return outputs == outputs() && inputs == inputs()
                ? this
                : new TransferFunction(
                        t,
                        Dense.block(b, 0, input, order(), inputs),
                        Dense.block(c, output, 0, outputs, order()),
                        Dense.block(d, output, input, outputs, inputs));
    }

    /** Splits the system by its poles. */
    Parts split(Predicate<Complex> inFirst) {
        Schur schur = Schur.of(t);
        List<Complex> poles = new Resolvent(schur.t()).poles();
        boolean[] first = new boolean[order()];
        IntStream.range(0, order()).forEach(i -> first[i] = inFirst.test(poles.get(i)));
        return split(schur, first, b, c, d);
    }

    /** Splits the system whose A has this Schur form, so that the first part has the flagged poles. */
    static Parts split(Schur schur, boolean[] first, DenseMatrix b, DenseMatrix c, DenseMatrix d) {
        int s = (int) IntStream.range(0, first.length).filter(i -> first[i]).count();
        int u = first.length - s;
        Schur sorted = schur.reordered(first);
        DenseMatrix rotatedB = Dense.transposeProduct(sorted.q(), b);
        DenseMatrix rotatedC = Dense.product(c, sorted.q());
        DenseMatrix t1 = Dense.block(sorted.t(), 0, 0, s, s);
        DenseMatrix t2 = Dense.block(sorted.t(), s, s, u, u);
        DenseMatrix b2 = Dense.block(rotatedB, s, 0, u, b.numColumns());
        DenseMatrix c1 = Dense.block(rotatedC, 0, 0, c.numRows(), s);
        // T1 X − X T2 = T12 decouples the two parts.
        DenseMatrix x = Sylvester.solve(t1, Dense.scaled(-1, t2), Dense.block(sorted.t(), 0, s, s, u));
        DenseMatrix b1 = Dense.sum(Dense.block(rotatedB, 0, 0, s, b.numColumns()), 1, Dense.product(x, b2));
        DenseMatrix c2 = Dense.sum(Dense.block(rotatedC, 0, s, c.numRows(), u), -1, Dense.product(c1, x));
        return new Parts(new TransferFunction(t1, b1, c1, d), new TransferFunction(t2, b2, c2, Dense.scaled(0, d)));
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

    boolean isZero() {
        return order() == 0 && Dense.norm(d) == 0;
    }

    boolean hasManyPorts() {
        return Math.min(inputs(), outputs()) >= MANY_PORTS && flops() > COSTLY_FLOPS;
    }

    /** How many points to pass to {@link #at} in one call. */
    int batchSize() {
        int bySpeed = BATCH_WIDTH / Math.min(inputs(), outputs());
        return Math.max(1, Math.min(bySpeed, MAX_BATCH_ENTRIES / (inputs() * outputs())));
    }

    Response[] at(Complex... points) {
        if (order() == 0) {
            Response[] constant = new Response[points.length];
            Arrays.fill(constant, new Response(d, new DenseMatrix(outputs(), inputs())));
            return constant;
        }
        return memory.map(known -> known.at(points, this::solve)).orElseGet(() -> solve(points));
    }

    private Response[] solve(Complex[] points) {
        // Solve for whichever are fewer, the inputs or the outputs.
        boolean transposed = outputs() < inputs();
        DenseMatrix x = resolvent.solve(points, transposed ? transposedC : b, transposed);
        DenseMatrix y = Dense.product(x, transposed ? b : transposedC);
        int solved = transposed ? outputs() : inputs();
        double[] values = y.getData();
        Response[] responses = new Response[points.length];
        for (int k = 0; k < points.length; k++) {
            DenseMatrix re = d.copy();
            DenseMatrix im = new DenseMatrix(outputs(), inputs());
            double[] real = re.getData();
            double[] imaginary = im.getData();
            for (int column = 0; column < y.numColumns(); column++) {
                for (int j = 0, from = 2 * k * solved + column * y.numRows(); j < solved; j++, from += 2) {
                    int to = transposed ? j + column * solved : column + j * y.numColumns();
                    real[to] += values[from];
                    imaginary[to] = values[from + 1];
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
