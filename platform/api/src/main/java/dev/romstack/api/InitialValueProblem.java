package dev.romstack.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A model with its input: E x' = g(t, x), where g = A x + B u(t) + f(x), plus G(x) u(t) for an {@link InputAffineSystem}. E and the initial state are those of
 * {@link #linearPart}. It owns work space, so one thread uses it at a time; its evaluations allocate nothing.
 */
public final class InitialValueProblem {
    private static final double FALLBACK_ATOL = 1e-10;

    private final LinearSystem linear;
    private final @Nullable NonlinearSystem nonlinear;
    private final @Nullable InputAffineSystem inputAffine;
    private final Input input;
    private final double relativeTolerance;
    private final OptionalDouble absoluteTolerance;
    private final Product a;
    private final Product b;
    private final Product c;
    private final Product d;
    private final @Nullable Product e;
    private final double[] u;
    private @Nullable Jacobian jacobian;

    /**
     * Poses the problem. Adaptive integrators keep the local error of each state below atol + rtol |x|.
     *
     * @throws InputException if the model is neither a {@link NonlinearSystem} nor a {@link LinearSystem}
     */
    public InitialValueProblem(Model model, Input input, double rtol, double atol) {
        this(model, input, rtol, OptionalDouble.of(atol));
    }

    /**
     * Poses the problem, and leaves it to the integrator to find an absolute tolerance in the unit of each state.
     *
     * @throws InputException if the model is neither a {@link NonlinearSystem} nor a {@link LinearSystem}
     */
    public InitialValueProblem(Model model, Input input, double rtol) {
        this(model, input, rtol, OptionalDouble.empty());
    }

    private InitialValueProblem(Model model, Input input, double rtol, OptionalDouble atol) {
        this.nonlinear = model.as(NonlinearSystem.class).orElse(null);
        this.linear = nonlinear != null
                ? nonlinear.linearPart()
                : model.as(LinearSystem.class)
                        .orElseThrow(
                                () -> new InputException(
                                        "This model cannot be simulated: it offers neither a LinearSystem nor a NonlinearSystem."));
        this.inputAffine = model.as(InputAffineSystem.class).orElse(null);
        this.input = input;
        this.relativeTolerance = rtol;
        this.absoluteTolerance = atol;
        this.a = Product.by(linear.a());
        this.b = Product.by(linear.b());
        this.c = Product.by(linear.c());
        this.d = Product.by(linear.d());
        this.e = linear.e().map(Product::by).orElse(null);
        this.u = new double[linear.inputs()];
    }

    public LinearSystem linearPart() {
        return linear;
    }

    /** The model with its term f; empty if it is linear. */
    public Optional<NonlinearSystem> nonlinear() {
        return Optional.ofNullable(nonlinear);
    }

    public Input input() {
        return input;
    }

    public double relativeTolerance() {
        return relativeTolerance;
    }

    /** Whether the user gave an absolute tolerance. If not, an integrator should follow the size of each state. */
    public boolean hasAbsoluteTolerance() {
        return absoluteTolerance.isPresent();
    }

    /** The one that the user gave, or else 1e-10, which suits states of about 1. */
    public double absoluteTolerance() {
        return absoluteTolerance.orElse(FALLBACK_ATOL);
    }

    /** Writes g(t, x). */
    public void rightHandSide(double t, double[] x, double[] g) {
        affine(a, b, t, x, g);
        if (nonlinear != null) {
            nonlinear.addNonlinearTerm(x, g);
        }
        if (inputAffine != null) {
            inputAffine.addInputTerm(x, u, g);
        }
    }

    /** Writes the outputs y. */
    public void output(double t, double[] x, double[] y) {
        affine(c, d, t, x, y);
        if (inputAffine != null) {
            inputAffine.addOutputTerm(x, y);
        }
    }

    /**
     * ∂g/∂x, not to be modified, and valid until the next call. It is dense if A is; else its pattern is the same for
     * every x.
     */
    public Matrix jacobian(double t, double[] x) {
        if (nonlinear == null) {
            return linear.a();
        }
        if (inputAffine != null) {
            input.evaluate(t, u);
        }
        if (jacobian == null) {
            jacobian = new Jacobian(nonlinear, inputAffine, x, u);
        }
        return jacobian.at(x, u);
    }

    /** Adds E x to the sum. */
    public void addMassTimes(double[] x, double[] sum) {
        if (e != null) {
            e.add(x, sum);
            return;
        }
        for (int i = 0; i < x.length; i++) {
            sum[i] += x[i];
        }
    }

    /** Adds ∂g/∂u at x, times v, to the sum. With v = u'(t), that is ∂g/∂t. */
    public void addForcing(double[] x, double[] v, double[] sum) {
        b.add(v, sum);
        if (inputAffine != null) {
            inputAffine.addInputTerm(x, v, sum);
        }
    }

    private void affine(Product ofState, Product ofInput, double t, double[] x, double[] result) {
        input.evaluate(t, u);
        Arrays.fill(result, 0);
        ofState.add(x, result);
        ofInput.add(u, result);
    }
}
