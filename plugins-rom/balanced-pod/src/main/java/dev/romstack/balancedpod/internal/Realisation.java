package dev.romstack.balancedpod.internal;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/** The formulas of the variants, from Singler, "Variation of the balanced POD algorithm for model reduction of linear systems". */
final class Realisation {
    /** Singular values with a smaller relative gap count as equal. */
    private static final double LEAST_GAP = 1e-8;

    private final Hankel.Leading leading;
    private final Optional<UnaryOperator<DenseMatrix>> operator;
    private final double[] sigma;

    /** f(0)ᵀ f(0), for all pairs. */
    private final DenseMatrix inputProducts;

    /** The step that warped the poles; empty if the samples are Crank-Nicolson's own, or the rule has no such effect. */
    private final OptionalDouble warpingStep;

    Realisation(Hankel.Leading leading, Subject subject) {
        warpingStep = subject.responses().isPresent() ? leading.grid().midpointStep() : OptionalDouble.empty();
        this.leading = leading;
        operator = subject.operator();
        sigma = leading.values();
        inputProducts = Dense.productTranspose(leading.inputs(), leading.inputs());
    }

    /** The number, from 1, of the first value that equals the next. Some variants divide by their difference. */
    OptionalInt firstRepeatedValue() {
        return IntStream.range(1, sigma.length)
                .filter(k -> sigma[k - 1] - sigma[k] <= LEAST_GAP * sigma[k])
                .findFirst();
    }

    boolean allows(Variant variant) {
        return variant == Variant.MA
                || variant.usesDifferences()
                || firstRepeatedValue().isEmpty();
    }

    LinearSystem system(Variant variant) {
        DenseMatrix a =
                switch (variant) {
                    case MA -> projected();
                    case MAF -> fromModes(differences());
                    case MAI -> fromModes(indirect());
                    case H0 -> fromValuesAtZero();
                    case HDF -> fromDerivatives(differences());
                    case HDI -> fromDerivatives(indirect());
                };
        DenseMatrix b = Dense.transpose(Scaled.columns(Dense.transpose(leading.inputs()), sigma, 0.5));
        DenseMatrix c = Scaled.columns(Dense.transpose(leading.outputs()), sigma, 0.5);
        if (!Double.isFinite(Dense.norm(a) + Dense.norm(b) + Dense.norm(c))) {
            throw new NumericalException("The reduced model lies outside the range of double precision. "
                    + "Choose units that bring the inputs and outputs closer to 1.");
        }
        boolean warped = warpingStep.isPresent() && variant != Variant.MA && !variant.usesDifferences();
        return LinearSystem.of(warped ? Unwarping.of(a, warpingStep.getAsDouble()) : a, b, c);
    }

    private DenseMatrix projected() {
        Hankel.Modes modes = leading.modes().orElseThrow();
        return Dense.transposeProduct(modes.psi(), operator.orElseThrow().apply(modes.phi()));
    }

    /** (ψᵢ, A φⱼ) with A φⱼ = −(∫ w fⱼ' dt + w(0) fⱼ(0)) / √σⱼ, since (ψᵢ, w(t)) = √σᵢ fᵢ(t). */
    private DenseMatrix fromModes(DenseMatrix slopes) {
        return matrix((i, j) -> -Math.sqrt(sigma[i] / sigma[j]) * (slopes.get(j, i) + inputProducts.get(i, j)));
    }

    private DenseMatrix fromDerivatives(DenseMatrix slopes) {
        return matrix((i, j) -> i == j ? diagonal(i) : Math.sqrt(sigma[i] / sigma[j]) * slopes.get(i, j));
    }

    private DenseMatrix fromValuesAtZero() {
        DenseMatrix outputProducts = outputProducts();
        return matrix((i, j) -> {
            double ratio = sigma[i] / sigma[j];
            return i == j
                    ? diagonal(i)
                    : Math.sqrt(ratio)
                            * (inputProducts.get(i, j) - ratio * outputProducts.get(i, j))
                            / (ratio * ratio - 1);
        });
    }

    /** ∫ fᵢ'ᵀ fⱼ dt by finite differences. */
    private DenseMatrix differences() {
        DenseMatrix functions = leading.functions().get();
        return Dense.transposeProduct(
                leading.grid().derivatives(functions), leading.grid().weighted(functions, 1));
    }

    /** The same from differentiating H f = σ g and its adjoint, and integrating by parts. */
    private DenseMatrix indirect() {
        DenseMatrix outputProducts = outputProducts();
        return matrix((i, j) -> {
            double ratio = sigma[i] / sigma[j];
            return i == j
                    ? diagonal(i)
                    : (inputProducts.get(i, j) - ratio * outputProducts.get(i, j)) / (ratio * ratio - 1);
        });
    }

    private double diagonal(int i) {
        return -inputProducts.get(i, i) / 2;
    }

    private DenseMatrix outputProducts() {
        return Dense.productTranspose(leading.projectedOutputs(), leading.projectedOutputs());
    }

    private interface Entry {
        double at(int row, int column);
    }

    private DenseMatrix matrix(Entry entry) {
        int r = sigma.length;
        DenseMatrix matrix = new DenseMatrix(r, r);
        Arrays.setAll(matrix.getData(), k -> entry.at(k % r, k / r));
        return matrix;
    }
}
