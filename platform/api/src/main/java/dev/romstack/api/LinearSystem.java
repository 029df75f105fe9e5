package dev.romstack.api;

import dev.romstack.api.io.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * E x' = A x + B u, y = C x + D u; with a sample time, E x[k+1] = A x[k] + B u[k].
 *
 * <p>The matrices are dense or sparse and are shared, not copied: nobody may modify them. Every instance has matching
 * sizes and finite entries, or its creation throws {@link InputException}.
 */
public final class LinearSystem implements Model {
    private final Matrix a;
    private final Matrix b;
    private final Matrix c;
    private final Matrix d;
    private final @Nullable Matrix e;
    private final double @Nullable [] x0;
    private final OptionalDouble sampleTime;
    private final @Nullable String singularMass;

    private LinearSystem(
            Matrix a,
            Matrix b,
            Matrix c,
            Matrix d,
            @Nullable Matrix e,
            double @Nullable [] x0,
            OptionalDouble ts,
            @Nullable String singularMass) {
        this.a = a;
        this.b = b;
        this.c = c;
        this.d = d;
        this.e = e;
        this.x0 = x0;
        this.sampleTime = ts;
        this.singularMass = singularMass;
    }

    /** A continuous-time system with E = I and D = 0 that starts at rest. A has no rows only for a static gain. */
    public static LinearSystem of(Matrix a, Matrix b, Matrix c) {
        int n = a.numRows();
        if (a.numColumns() != n) {
            throw new InputException("A is " + size(a) + ", but it must be square, with one row per state.");
        }
        if (b.numRows() != n || b.numColumns() == 0) {
            throw new InputException("B is " + size(b) + ", but A is " + size(a) + ": B needs " + n
                    + " rows and one column per input." + (b.numColumns() == n ? " Transpose it." : ""));
        }
        if (c.numColumns() != n || c.numRows() == 0) {
            throw new InputException("C is " + size(c) + ", but A is " + size(a) + ": C needs " + n
                    + " columns and one row per output." + (c.numRows() == n ? " Transpose it." : ""));
        }
        if ((long) c.numRows() * b.numColumns() > Integer.MAX_VALUE / 8) {
            throw new InputException("The model has " + b.numColumns() + " inputs and " + c.numRows()
                    + " outputs, too many for a dense D. Keep only the inputs and outputs that you need.");
        }
        Memory.require(
                (double) Double.BYTES * c.numRows() * b.numColumns(),
                "The dense D of " + b.numColumns() + " inputs and " + c.numRows() + " outputs",
                "Keep only the inputs and outputs that you need.");
        Matrix zero = new DenseMatrix(c.numRows(), b.numColumns());
        return new LinearSystem(
                finite("A", a), finite("B", b), finite("C", c), zero, null, null, OptionalDouble.empty(), null);
    }

    /** This system with the feedthrough D. */
    public LinearSystem withD(Matrix feedthrough) {
        if (feedthrough.numRows() != outputs() || feedthrough.numColumns() != inputs()) {
            throw new InputException("D is " + size(feedthrough) + ", but it must be " + size(d)
                    + ": one row per row of C and one column per column of B. Leave it out if it is zero.");
        }
        return new LinearSystem(a, b, c, finite("D", feedthrough), e, x0, sampleTime, singularMass);
    }

    /** This system with the mass matrix E. */
    public LinearSystem withE(Matrix mass) {
        if (mass.numRows() != order() || mass.numColumns() != order()) {
            throw new InputException("E is " + size(mass) + ", but it must be " + size(a)
                    + " like A. Leave it out if it is the identity.");
        }
        return new LinearSystem(a, b, c, d, finite("E", mass), x0, sampleTime, null);
    }

    /**
     * This system with what to tell the user in place of a refusal that says "E is singular". It is for a system whose E
     * was assembled from matrices with other names.
     */
    public LinearSystem withSingularMassMessage(String message) {
        return new LinearSystem(a, b, c, d, e, x0, sampleTime, message);
    }

    /** What {@link #withSingularMassMessage} was given. It does not imply that E is singular. */
    public Optional<String> singularMassMessage() {
        return Optional.ofNullable(singularMass);
    }

    /** This system starting from the given state. */
    public LinearSystem withX0(double[] state) {
        if (state.length != order()) {
            throw new InputException("x0 has " + state.length + " entries, but it needs " + order()
                    + ", one per state. Leave it out to start at rest.");
        }
        for (int i = 0; i < state.length; i++) {
            if (!Double.isFinite(state[i])) {
                throw notFinite("x0", state[i], i, 0);
            }
        }
        return new LinearSystem(a, b, c, d, e, state.clone(), sampleTime, singularMass);
    }

    /** The same matrices, read as a discrete-time system with this positive sample time. */
    public LinearSystem withSampleTime(double ts) {
        if (!(ts > 0) || Double.isInfinite(ts)) {
            throw new InputException("The sample time Ts is " + ts + ", but it must be positive and finite.");
        }
        return new LinearSystem(a, b, c, d, e, x0, OptionalDouble.of(ts), singularMass);
    }

    public Matrix a() {
        return a;
    }

    public Matrix b() {
        return b;
    }

    public Matrix c() {
        return c;
    }

    public Matrix d() {
        return d;
    }

    /** The mass matrix; empty for the identity. */
    public Optional<Matrix> e() {
        return Optional.ofNullable(e);
    }

    /** A copy of the initial state; zeros if none was given. */
    public double[] x0() {
        return x0 == null ? new double[order()] : x0.clone();
    }

    /** The sample time; empty in continuous time. */
    public OptionalDouble sampleTime() {
        return sampleTime;
    }

    @Override
    public int order() {
        return a.numRows();
    }

    public int inputs() {
        return b.numColumns();
    }

    public int outputs() {
        return c.numRows();
    }

    @Override
    public List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        variables.add(new Variable.OfMatrix("A", a));
        variables.add(new Variable.OfMatrix("B", b));
        variables.add(new Variable.OfMatrix("C", c));
        variables.add(new Variable.OfMatrix("D", d));
        e().ifPresent(mass -> variables.add(new Variable.OfMatrix("E", mass)));
        variables.add(new Variable.OfVector("x0", x0()));
        sampleTime.ifPresent(ts -> variables.add(new Variable.OfScalar("Ts", ts)));
        return List.copyOf(variables);
    }

    private static Matrix finite(String name, Matrix matrix) {
        Entries.forEach(matrix, (row, column, value) -> {
            if (!Double.isFinite(value)) {
                throw notFinite(name, value, row, column);
            }
        });
        return matrix;
    }

    private static InputException notFinite(String name, double value, int row, int column) {
        return new InputException(name + " holds " + value + " in row " + (row + 1) + ", column " + (column + 1)
                + " (counting from 1). Every entry must be finite: check the step that produced " + name + ".");
    }

    private static String size(Matrix matrix) {
        return matrix.numRows() + " x " + matrix.numColumns();
    }
}
