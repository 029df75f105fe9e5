package dev.romstack.transport.internal;

import dev.romstack.api.Context;
import dev.romstack.api.ExactResponse;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.io.Variable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** One transport problem as a time stepper, as the matrices of the same scheme, and as the equation's own response. */
final class TransportModel implements ImpulseResponses.Stepped, ExactResponse {
    private final Upwind scheme;
    private final ExactTransfer exact;
    private final DenseMatrix source;
    private final DenseMatrix sensor;
    private final LinearSystem system;

    TransportModel(Upwind scheme, ExactTransfer exact) {
        this.scheme = scheme;
        this.exact = exact;
        int n = scheme.cells();
        source = new DenseMatrix(n, 1);
        sensor = new DenseMatrix(n, 1);
        DenseMatrix b = new DenseMatrix(n, 1);
        DenseMatrix c = new DenseMatrix(1, n);
        for (int i = 0; i < n; i++) {
            // The cell averages of 1 − x and x.
            double centre = (i + 0.5) / n;
            source.set(i, 0, 1 - centre);
            sensor.set(i, 0, centre);
            b.set(i, 0, scheme.width() * (1 - centre));
            c.set(0, i, scheme.width() * centre);
        }
        system = LinearSystem.of(scheme.matrix(), b, c).withE(scheme.mass());
    }

    @Override
    public <S extends Model> Optional<S> as(Class<S> structure) {
        return structure.isInstance(this) ? Optional.of(structure.cast(this)) : system.as(structure);
    }

    @Override
    public List<Variable> variables() {
        return system.variables();
    }

    @Override
    public int order() {
        return scheme.cells();
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public Optional<Matrix> mass() {
        return system.e();
    }

    @Override
    public Optional<UnaryOperator<DenseMatrix>> operator() {
        return Optional.of(scheme::apply);
    }

    @Override
    public Matrix initialStates() {
        return source;
    }

    @Override
    public Matrix adjointInitialStates() {
        return sensor;
    }

    @Override
    public OptionalDouble fixedStep() {
        return OptionalDouble.of(scheme.step());
    }

    @Override
    public Stepper stepper(Context context) {
        return scheme;
    }

    @Override
    public void response(double frequency, DenseMatrix real, DenseMatrix imaginary) {
        Complex value = exact.at(frequency);
        real.set(0, 0, value.re());
        imaginary.set(0, 0, value.im());
    }

    @Override
    public Band band() {
        return exact.band();
    }
}
