package dev.romstack.reactiondiffusion.internal;

import static dev.romstack.reactiondiffusion.internal.ReactionDiffusionOptions.PARTS;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/**
 * z_t = diffusion z_xx − convection z_x + reaction z + quadratic z² + cubic z³ with zero ends, by linear finite
 * elements: the example of Corbin and Kramer, "Scalable Computation of H∞ Energy Functions for Polynomial Drift
 * Nonlinear Systems". State i is the value at node i + 1.
 */
@Component(service = ModelFactory.class, property = Plugin.ID + "=reaction-diffusion")
public final class ReactionDiffusion implements ModelFactory<ReactionDiffusionOptions> {
    /** The matrices and fourteen coefficients of the reaction, while they are assembled. */
    private static final double BYTES_PER_ELEMENT = 1500;

    private static final int NODES_PER_REPORT = 1 << 14;

    @Override
    public String summary() {
        return "Convection, diffusion and a polynomial reaction on an interval, by finite elements";
    }

    @Override
    public Class<ReactionDiffusionOptions> optionsType() {
        return ReactionDiffusionOptions.class;
    }

    @Override
    public Model create(ReactionDiffusionOptions options, Context context) {
        Memory.require(
                BYTES_PER_ELEMENT * options.elements(),
                "A mesh of " + options.elements() + " elements",
                "Lower the option elements.");
        try {
            PolynomialSystem.Builder system = PolynomialSystem.builder(linearPart(options));
            addPower(system, 2, options.quadratic(), options, context);
            addPower(system, 3, options.cubic(), options, context);
            return system.build();
        } catch (InputException overflow) {
            throw new InputException(
                    "reaction-diffusion: with these coefficients the model overflows double precision. Choose units "
                            + "in which they are nearer to 1.",
                    overflow);
        }
    }

    private static LinearSystem linearPart(ReactionDiffusionOptions options) {
        int n = options.states();
        double h = options.spacing();
        double neighbour = options.diffusion() / h + options.reaction() * h / 6;
        double own = -2 * options.diffusion() / h + options.reaction() * 4 * h / 6;
        Matrix a = tridiagonal(n, neighbour + options.convection() / 2, own, neighbour - options.convection() / 2);

        // The means over the nodes of each quarter, ends included. The paper's table needs these, not integrals.
        int width = options.elements() / PARTS;
        Matrix b = new DenseMatrix(n, PARTS);
        Matrix c = new DenseMatrix(PARTS, n);
        for (int part = 0; part < PARTS; part++) {
            for (int node = Math.max(1, part * width); node <= Math.min(n, (part + 1) * width); node++) {
                b.set(node - 1, part, 1.0 / (width + 1));
                c.set(part, node - 1, 1.0 / (width + 1));
            }
        }

        double[] x0 = new double[n];
        Arrays.setAll(x0, i -> {
            double x = (i + 1) * h;
            return options.amplitude() * x * (x - options.length() / 2) * (x - options.length());
        });
        return LinearSystem.of(a, b, c)
                .withE(tridiagonal(n, h / 6, 4 * h / 6, h / 6))
                .withX0(x0);
    }

    private static Matrix tridiagonal(int n, double lower, double diagonal, double upper) {
        SparseBuilder matrix = new SparseBuilder(n, n);
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, diagonal);
            if (i > 0) {
                matrix.add(i, i - 1, lower);
                matrix.add(i - 1, i, upper);
            }
        }
        return matrix.build();
    }

    /**
     * Adds the exact Galerkin load of coefficient · zᵖ. An element with the value a at a node and b at its other end
     * gives that node h Σₖ (k + 1) aᵏ bᵖ⁻ᵏ / ((p + 1) (p + 2)).
     */
    private static void addPower(
            PolynomialSystem.Builder system,
            int p,
            double coefficient,
            ReactionDiffusionOptions options,
            Context context) {
        int n = options.states();
        double weight = coefficient * options.spacing() / ((p + 1) * (p + 2));
        int[] factors = new int[p];
        for (int i = 0; i < n; i++) {
            if (i % NODES_PER_REPORT == 0) {
                context.progress("Assembling", (double) i / n);
            }
            for (int other = i - 1; other <= i + 1; other += 2) {
                // At an end of the interval b is zero, which leaves only aᵖ.
                for (int k = other < 0 || other == n ? p : 0; k <= p; k++) {
                    Arrays.fill(factors, 0, k, i);
                    Arrays.fill(factors, k, p, other);
                    system.add(i, (k + 1) * weight, factors);
                }
            }
        }
    }
}
