package dev.romstack.energy.internal.balancing;

import dev.romstack.api.ChannelWeights;
import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunctions;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** Balances a small input-normal model with the higher terms of its energies, and truncates it. */
final class NonlinearBalancing {
    private final PolynomialSystem model;
    private final double[] sigma;
    private final int driftDegree;
    private final Monomials monomials;
    private final List<Integer> degrees;
    private final double[][] phi;

    NonlinearBalancing(PolynomialSystem inputNormal, double[] sigma, double eta, int degree, Context context) {
        this.sigma = sigma;

        // D does not enter the energies.
        LinearSystem linear = inputNormal.linearPart();
        DenseMatrix identity = Dense.identity(linear.order());
        model = inputNormal.project(
                linear.withD(new DenseMatrix(linear.outputs(), linear.inputs())), identity, identity);
        driftDegree = driftDegree(model);
        monomials = new Monomials(model.order(), Math.max(degree, driftDegree));
        EnergyFunction past = EnergyFunctions.compute(model, EnergyFunction.Kind.PAST, eta, degree, context);
        EnergyFunction future = EnergyFunctions.compute(model, EnergyFunction.Kind.FUTURE, eta, degree, context);
        degrees = IntStream.rangeClosed(3, degree)
                .filter(k -> !past.vanishes(k) || !future.vanishes(k))
                .boxed()
                .toList();
        phi = Transformation.of(
                Transformation.polynomial(past, monomials),
                Transformation.polynomial(future, monomials),
                sigma,
                monomials,
                degree,
                context);
    }

    static int driftDegree(PolynomialSystem model) {
        return model.degrees().stream().max(Integer::compare).orElse(1);
    }

    /** The degrees above 2 at which an energy has a term. */
    List<Integer> degrees() {
        return degrees;
    }

    /**
     * The model on the manifold of the energies of this degree. Its drift is exact to one degree less, and keeps the full
     * model's highest degree, so that no more is left out than by a linear projection.
     *
     * @param flat the linear part of the balanced truncation, which it shares
     * @param weights of the channels in the input-normal model, which the result is free of
     */
    CurvedModel truncate(LinearSystem flat, ChannelWeights weights, int degree, Context context) {
        int r = flat.order();
        Monomials small = new Monomials(r, Math.max(driftDegree, degree - 1));
        Manifold manifold = new Manifold(phi, monomials, small, degree, context);
        LinearSystem linear = weights.removeFrom(model.linearPart());
        double[][] velocity = drift();
        for (int i = 0; i < velocity.length; i++) {
            context.progress("Projecting onto the manifold", (double) i / velocity.length);
            velocity[i] = manifold.restrict(velocity[i], small.degree());
        }
        List<double[]> gains = new ArrayList<>();
        for (int input = 0; input < linear.inputs(); input++) {
            int column = input;
            Arrays.stream(manifold.project(
                            IntStream.range(0, model.order())
                                    .mapToObj(i -> new double[] {linear.b().get(i, column)})
                                    .toArray(double[][]::new),
                            degree - 2))
                    .forEach(gains::add);
        }
        List<double[]> states = IntStream.range(0, model.order())
                .mapToObj(i -> manifold.restrict(monomials.variable(i), degree - 1))
                .toList();

        // Balanced coordinates are √σ times the input-normal ones.
        double[] roots =
                IntStream.range(0, r).mapToDouble(i -> Math.sqrt(sigma[i])).toArray();
        double[] perMonomial = new double[small.size()];
        small.evaluate(Arrays.stream(roots).map(root -> 1 / root).toArray(), perMonomial, small.size());
        double[] x0 = manifold.coordinates(linear.x0());
        Arrays.setAll(x0, i -> roots[i] * x0[i]);
        DenseMatrix drift =
                terms(List.of(manifold.project(velocity, small.degree())), small.count(1), roots, perMonomial);
        DenseMatrix gain = terms(gains, 1, roots, perMonomial);
        DenseMatrix output = Dense.product(linear.c(), terms(states, small.count(1), new double[] {1}, perMonomial));
        if (!Double.isFinite(Dense.norm(drift)
                + Dense.norm(gain)
                + Dense.norm(output)
                + Arrays.stream(x0).sum())) {
            throw new NumericalException(
                    "The terms of degree " + degree + " lie outside the range of double precision. "
                            + "Lower the degree, or choose units that bring the inputs and outputs closer to 1.");
        }
        return new CurvedModel(flat.withX0(x0), small, drift, gain, output);
    }

    private double[][] drift() {
        double[][] drift = new double[model.order()][monomials.count(driftDegree)];
        Entries.forEach(model.linearPart().a(), (row, column, value) -> drift[row][1 + column] = value);
        for (int degree : model.degrees()) {
            model.forEach(degree, (row, value, states) -> drift[row][monomials.of(states)] += value);
        }
        return drift;
    }

    /** A row per polynomial, from its first nonlinear term on. The factors of the rows repeat. */
    private static DenseMatrix terms(List<double[]> polynomials, int first, double[] perRow, double[] perMonomial) {
        DenseMatrix terms = new DenseMatrix(polynomials.size(), polynomials.get(0).length);
        for (int row = 0; row < terms.numRows(); row++) {
            for (int k = first; k < terms.numColumns(); k++) {
                terms.set(row, k, perRow[row % perRow.length] * polynomials.get(row)[k] * perMonomial[k]);
            }
        }
        return terms;
    }
}
