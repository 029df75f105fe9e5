package dev.romstack.cablemass.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.SparseBuilder;
import java.util.Map;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/**
 * The finite-difference model of Batten, Shoori, Singler and Weerasinghe, "Balanced Truncation Model Reduction of a
 * Nonlinear Cable-Mass PDE System with Interior Damping". The state is the nodes' displacements, then their velocities.
 */
@Component(service = ModelFactory.class, property = Plugin.ID + "=cable-mass")
public final class CableMass implements ModelFactory<CableMassOptions> {
    /** Seven entries of A while it is assembled, B, C and the initial state. */
    private static final double BYTES_PER_NODE = 520;

    private static final int NODES_PER_REPORT = 1 << 16;

    @Override
    public String summary() {
        return "A damped cable between two masses on springs, one of them cubic";
    }

    @Override
    public Class<CableMassOptions> optionsType() {
        return CableMassOptions.class;
    }

    @Override
    public Model create(CableMassOptions options, Context context) {
        int n = options.nodes();
        Memory.require(BYTES_PER_NODE * n, "A cable of " + n + " nodes", "Lower the option nodes.");
        warnOfNegativeValues(options, context);
        if (options.replacesWholePreset()) {
            context.noEffect(options, "preset", "gamma, alpha, alpha0, alphal, k0 and kl are all given");
        }
        Matrix b = new DenseMatrix(2 * n, 1);
        b.set(n, 0, 1 / options.m0());
        Matrix c = new DenseMatrix(2, 2 * n);
        c.set(0, n - 1, 1);
        c.set(1, 2 * n - 1, 1);
        Matrix a = dynamics(options, context);
        try {
            LinearSystem linear = LinearSystem.of(a, b, c).withX0(initialState(options));
            Model equations = options.k3() == 0
                    ? linear
                    : PolynomialSystem.builder(linear)
                            .add(2 * n - 1, -options.k3() / options.ml(), n - 1, n - 1, n - 1)
                            .build();
            return new Cable(equations, options);
        } catch (InputException overflow) {
            throw new InputException(
                    "cable-mass: with these parameters the model overflows double precision. Choose units in which "
                            + "they are nearer to 1.",
                    overflow);
        }
    }

    /** A = [0, I; β² L − K, γ L − D], where L takes second differences inside and one-sided slopes at the ends. */
    private static Matrix dynamics(CableMassOptions options, Context context) {
        int n = options.nodes();
        double h = options.spacing();
        SparseBuilder a = new SparseBuilder(2 * n, 2 * n);
        for (int node = 0; node < n; node++) {
            if (node % NODES_PER_REPORT == 0) {
                context.progress("Assembling", (double) node / n);
            }
            a.add(node, n + node, 1);
            if (node > 0 && node < n - 1) {
                addTension(a, options, node, node - 1, 1 / (h * h), 1, -2, 1);
                a.add(n + node, n + node, -options.alpha().orElseThrow());
            }
        }
        addTension(a, options, 0, 0, 1 / (2 * h * options.m0()), -3, 4, -1);
        a.add(n, 0, -options.k0().orElseThrow() / options.m0());
        a.add(n, n, -options.alpha0().orElseThrow() / options.m0());
        addTension(a, options, n - 1, n - 3, 1 / (2 * h * options.ml()), -1, 4, -3);
        a.add(2 * n - 1, n - 1, -options.kl().orElseThrow() / options.ml());
        a.add(2 * n - 1, 2 * n - 1, -options.alphal().orElseThrow() / options.ml());
        return a.build();
    }

    /** Applies a row of L, which starts at the first node, to the tension's β² w + γ w_t. */
    private static void addTension(
            SparseBuilder a, CableMassOptions options, int node, int first, double scale, int... stencil) {
        int n = options.nodes();
        double gamma = options.gamma().orElseThrow();
        for (int k = 0; k < stencil.length; k++) {
            a.add(n + node, first + k, options.beta() * options.beta() * scale * stencil[k]);
            if (gamma != 0) {
                a.add(n + node, n + first + k, gamma * scale * stencil[k]);
            }
        }
    }

    private static double[] initialState(CableMassOptions options) {
        int n = options.nodes();
        double[] state = new double[2 * n];
        if (options.initial() == CableMassOptions.Initial.ENERGY_DECAY) {
            for (int node = 0; node < n; node++) {
                double x = node * options.spacing();
                state[node] = Math.exp(x) * Math.sin(1 - x);
                state[n + node] = Math.cos(x);
            }
        }
        return state;
    }

    private static void warnOfNegativeValues(CableMassOptions options, Context context) {
        Map<String, Double> values = new TreeMap<>(Map.of(
                "alpha", options.alpha().orElseThrow(),
                "alpha0", options.alpha0().orElseThrow(),
                "alphal", options.alphal().orElseThrow(),
                "k0", options.k0().orElseThrow(),
                "kl", options.kl().orElseThrow(),
                "k3", options.k3()));
        values.forEach((name, value) -> {
            if (value < 0) {
                context.warn(name + " is negative (" + value + "), so the cable's motion may grow without bound.");
            }
        });
    }
}
