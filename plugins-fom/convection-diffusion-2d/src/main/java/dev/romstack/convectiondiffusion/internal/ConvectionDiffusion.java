package dev.romstack.convectiondiffusion.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.convectiondiffusion.internal.KroneckerSum.Term;
import java.util.Locale;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/**
 * w_t = μ Δw + c₁ w_x + c₂ w_y + b u on the unit square, on bilinear elements: the second model problem of Singler,
 * "Variation of the Balanced POD Algorithm for Model Reduction of Linear Systems".
 *
 * <p>Every coefficient is a product f(x) g(y), so 3 × 3 Gauss quadrature factors into integrals along lines.
 */
@Component(service = ModelFactory.class, property = Plugin.ID + "=convection-diffusion-2d")
public final class ConvectionDiffusion implements ModelFactory<ConvectionDiffusionOptions> {
    /** The maximum of |t sin 2πt| on [0, 1]. */
    private static final double PEAK_SPEED = 0.76625;

    /** Two matrices with nine entries a column, their pattern, B and C. */
    private static final double BYTES_PER_STATE = 320;

    @Override
    public String summary() {
        return "Convection and diffusion on the unit square, on bilinear finite elements";
    }

    @Override
    public Class<ConvectionDiffusionOptions> optionsType() {
        return ConvectionDiffusionOptions.class;
    }

    @Override
    public LinearSystem create(ConvectionDiffusionOptions options, Context context) {
        LineElements x = new LineElements(options.nodes(), 0);
        LineElements y = new LineElements(options.nodes(), 1);
        int states = x.unknowns() * y.unknowns();
        Memory.require(
                BYTES_PER_STATE * states,
                "A grid of " + options.nodes() + " nodes per side (" + states + " states)",
                "Lower the option nodes.");
        warnIfCoarse(options, context);

        Tridiagonal massX = x.mass(t -> 1);
        Tridiagonal massY = y.mass(t -> 1);
        KroneckerSum grid = new KroneckerSum(x.unknowns(), y.unknowns());
        Matrix e = grid.assemble(done -> context.progress("Assembling", done / 2), new Term(1, massX, massY));
        Matrix a = grid.assemble(
                done -> context.progress("Assembling", (1 + done) / 2),
                new Term(-options.diffusion(), x.stiffness(), massY),
                new Term(-options.diffusion(), massX, y.stiffness()),
                new Term(
                        options.convectionX(),
                        x.convection(ConvectionDiffusion::along),
                        y.mass(ConvectionDiffusion::across)),
                new Term(
                        options.convectionY(),
                        x.mass(ConvectionDiffusion::across),
                        y.convection(ConvectionDiffusion::along)));
        Matrix b = load(new DenseMatrix(states, 1), options.inputGain(), x.load(0.5), y.load(0));
        Matrix c = load(new DenseMatrix(1, states), options.outputGain(), x.load(0), y.load(0));
        context.progress("Assembling", 1);
        return LinearSystem.of(a, b, c).withE(e);
    }

    /** The profile of a velocity component along its own direction. */
    private static double along(double t) {
        return t * Math.sin(2 * Math.PI * t);
    }

    private static double across(double t) {
        return Math.sin(Math.PI * t);
    }

    private static Matrix load(DenseMatrix vector, double gain, double[] alongX, double[] alongY) {
        double[] values = vector.getData();
        for (int k = 0; k < values.length; k++) {
            values[k] = gain * alongX[k % alongX.length] * alongY[k / alongX.length];
        }
        return vector;
    }

    /** Galerkin elements oscillate from node to node once the cell Péclet number |c| h / 2μ exceeds 1. */
    private static void warnIfCoarse(ConvectionDiffusionOptions options, Context context) {
        double speed = PEAK_SPEED * Math.max(Math.abs(options.convectionX()), Math.abs(options.convectionY()));
        double cellsNeeded = speed / (2 * options.diffusion());
        double peclet = cellsNeeded / (options.nodes() - 1);
        if (peclet > 1) {
            String remedy = cellsNeeded < ConvectionDiffusionOptions.MAX_NODES - 1
                    ? "Use at least " + ((int) Math.ceil(cellsNeeded) + 1) + " nodes per side, or more diffusion."
                    : "No supported grid is fine enough: use more diffusion or less convection.";
            context.warn(String.format(
                    Locale.ROOT,
                    "The grid is too coarse for this convection: the cell Péclet number is %.3g, and above 1 the"
                            + " finite-element solution may oscillate. %s",
                    peclet,
                    remedy));
        }
    }
}
