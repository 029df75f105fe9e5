package dev.romstack.energy.internal.function;

import dev.romstack.api.LinearSystem;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.energy.internal.tensor.SparseTerm;
import java.util.List;
import java.util.stream.IntStream;

/** The Hamilton-Jacobi-Bellman equation gᵀf + s/2 |Bᵀg|² + r/2 |C x|² = 0 for the gradient g, up to a degree. */
record Equation(PolynomialSystem model, Kind kind, double eta, int degree) {
    LinearSystem linear() {
        return model.linearPart();
    }

    /** The weight s. */
    double inputWeight() {
        return kind == Kind.FUTURE ? -eta : 1;
    }

    /** The weight r. */
    double outputWeight() {
        return kind == Kind.FUTURE ? 1 : -eta;
    }

    /** The degrees of the model's terms that bear on the energy. */
    List<Integer> driftDegrees() {
        return model.degrees().stream().filter(p -> p < degree).toList();
    }

    List<SparseTerm> driftTerms() {
        return driftDegrees().stream().map(p -> SparseTerm.of(model, p)).toList();
    }

    /**
     * The degrees that do not vanish identically, ascending. The term of degree p takes wᵢ to degree i + p − 1, and the
     * inputs take wᵢ and wⱼ to degree i + j − 2, which a chain of such steps reaches as well.
     */
    List<Integer> degrees() {
        boolean[] present = new boolean[degree + 1];
        present[2] = true;
        for (int p : driftDegrees()) {
            for (int k = p + 1; k <= degree; k++) {
                present[k] |= present[k + 1 - p];
            }
        }
        return IntStream.rangeClosed(2, degree).filter(k -> present[k]).boxed().toList();
    }

    /** The highest of {@link #degrees}. */
    int topDegree() {
        List<Integer> degrees = degrees();
        return degrees.get(degrees.size() - 1);
    }
}
