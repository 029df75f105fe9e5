package dev.romstack.energy.internal.function;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.energy.internal.tensor.Blocks;
import dev.romstack.energy.internal.tensor.SymmetricTensor;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;

/** The variables that store an energy, as docs/energy-solver.md states them. The tiles are shared, never copied. */
final class EnergyFile {
    private static final String FORMAT = "energy_format";
    private static final int VERSION = 1;
    private static final String CHECKSUM = "model_checksum";

    /** Up to this size, 8 MiB, a tensor is also written in full. */
    private static final int MAX_FULL_ENTRIES = 1 << 20;

    private final Dataset saved;

    private EnergyFile(Dataset saved) {
        this.saved = saved;
    }

    static List<Variable> variables(TiledEnergy energy) {
        int n = energy.order();
        List<Variable> variables = new ArrayList<>(List.of(
                new Variable.OfScalar(FORMAT, VERSION),
                new Variable.OfScalar("past", energy.kind() == Kind.PAST ? 1 : 0),
                new Variable.OfScalar("eta", energy.eta()),
                new Variable.OfScalar("degree", energy.degree()),
                new Variable.OfScalar(CHECKSUM, Fingerprint.of(energy.equation())),
                new Variable.OfMatrix("w2", new DenseMatrix(n, n, energy.tensor(2), false))));
        for (int k = 3; k <= energy.degree() && Math.pow(n, k) <= MAX_FULL_ENTRIES; k++) {
            variables.add(new Variable.OfVector("w" + k, energy.tensor(k)));
        }
        variables.add(new Variable.OfMatrix("S", energy.s()));
        int[] edges = energy.quadratic().blocks().edges();
        variables.add(new Variable.OfVector(
                "edges", Arrays.stream(edges).asDoubleStream().toArray()));
        energy.coefficients().forEach((k, tensor) -> {
            List<double[]> slabs = tensor.slabs();
            for (int slab = 0; slab < slabs.size(); slab++) {
                variables.add(new Variable.OfVector(slabName(k, slab), slabs.get(slab)));
            }
        });
        return List.copyOf(variables);
    }

    static TiledEnergy read(Dataset saved, PolynomialSystem model, Context context) {
        EnergyFile file = new EnergyFile(saved);
        Equation equation = file.equation(model);
        Footprint.require(equation);
        int n = model.order();
        DenseMatrix s = new DenseMatrix(n, n, file.numbers("S", n * n), false);
        if (Lu.of(s).isSingular()) {
            throw damaged("S is singular");
        }
        Blocks blocks = file.blocks(n, equation.topDegree());
        SortedMap<Integer, SymmetricTensor> coefficients = new TreeMap<>();
        for (int k : equation.degrees()) {
            coefficients.put(k, new SymmetricTensor(blocks, k, (slab, length) -> {
                context.progress("Reading degree " + k, Math.min(1, (double) slab * length / blocks.entries(k)));
                return file.numbers(slabName(k, slab), length);
            }));
        }
        Frame frame = Frame.of(equation.linear());
        return new TiledEnergy(equation, s, Dense.product(Dense.product(s, frame.v()), frame.p()), coefficients);
    }

    static InputException damaged(String cause) {
        return new InputException(
                "The saved energy is damaged: " + cause + ". Compute it again with `romstack energy`.");
    }

    private Equation equation(PolynomialSystem model) {
        if (!saved.names().contains(FORMAT)) {
            throw new InputException("The file holds no energy function: it has no variable " + FORMAT
                    + ". Give the file that `romstack energy` saved.");
        }
        int version = wholeNumber(FORMAT, 1, Integer.MAX_VALUE);
        if (version > VERSION) {
            throw new InputException("The saved energy has format " + version + ", but this release reads up to "
                    + VERSION + ". Use a newer romstack, or compute the energy again.");
        }
        double eta = numbers("eta", 1)[0];
        if (!Double.isFinite(eta)) {
            throw damaged("eta is " + eta);
        }
        Kind kind = wholeNumber("past", 0, 1) == 1 ? Kind.PAST : Kind.FUTURE;
        Equation equation = new Equation(model, kind, eta, wholeNumber("degree", 2, EnergyFunctions.MAX_DEGREE));
        if (numbers(CHECKSUM, 1)[0] != Fingerprint.of(equation)) {
            int order = (int) Math.round(Math.sqrt(numbers("S").length));
            throw new InputException("The saved energy was made for another model: "
                    + (order == model.order()
                            ? "the matrices or terms differ"
                            : "one of " + order + " states, not " + model.order())
                    + ". Use the same model and options, or compute the energy again.");
        }
        return equation;
    }

    private Blocks blocks(int n, int degree) {
        double[] edges = numbers("edges");
        boolean valid = edges.length > 1 && edges[0] == 0 && edges[edges.length - 1] == n;
        for (int k = 1; k < edges.length; k++) {
            double width = edges[k] - edges[k - 1];
            valid &= width >= 1 && width <= Blocks.widthLimit(degree) && width == Math.rint(width);
        }
        if (!valid) {
            throw damaged("edges does not cut " + n + " states into blocks of up to " + Blocks.widthLimit(degree));
        }
        return new Blocks(Arrays.stream(edges).mapToInt(edge -> (int) edge).toArray());
    }

    private int wholeNumber(String name, int least, int most) {
        double value = numbers(name, 1)[0];
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw damaged(name + " is " + value);
        }
        return (int) value;
    }

    private double[] numbers(String name, int count) {
        double[] numbers = numbers(name);
        if (numbers.length != count) {
            throw damaged(name + " has " + numbers.length + " entries, not " + count);
        }
        return numbers;
    }

    private double[] numbers(String name) {
        if (saved.names().contains(name) && saved.matrix(name) instanceof DenseMatrix dense) {
            return dense.getData();
        }
        throw damaged("it has no dense array " + name);
    }

    private static String slabName(int degree, int slab) {
        return "tiles" + degree + "_" + slab;
    }
}
