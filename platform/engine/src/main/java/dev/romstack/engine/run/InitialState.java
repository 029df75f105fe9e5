package dev.romstack.engine.run;

import dev.romstack.api.Entries;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.engine.text.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;

/** Starts a model where a study's [simulate] says, instead of at its own x0. */
public final class InitialState {
    private InitialState() {}

    /** The linear or nonlinear model with that initial state; the model itself if the study leaves it alone. */
    public static Model apply(Model model, RunContext context) {
        SimulateOptions options = context.simulateOptions();
        if (options.x0().isEmpty() && options.x0File().isEmpty() && options.x0Scale() == 1) {
            context.usedKey("simulate.x0_scale");
            return model;
        }
        LinearSystem linear = model.as(LinearSystem.class).orElseThrow();
        double[] state = options.x0File()
                .map(file -> read(file, context))
                .orElseGet(() -> options.x0().isEmpty()
                        ? linear.x0()
                        : options.x0().stream().mapToDouble(Double::doubleValue).toArray());
        String origin = options.x0File().map(Path::toString).orElse("simulate.x0");
        if (state.length != linear.order()) {
            throw new InputException(origin + " has " + Numbers.count(state.length, "value") + ", but the model has "
                    + Numbers.count(linear.order(), "state") + ". Give one value per state.");
        }
        if (options.x0Scale() == 1 || Arrays.stream(state).anyMatch(value -> value != 0)) {
            context.usedKey("simulate.x0_scale");
        }
        for (int i = 0; i < state.length; i++) {
            state[i] *= options.x0Scale();
            if (!Double.isFinite(state[i])) {
                throw new InputException(
                        origin + ": value " + (i + 1) + " is " + state[i] + ", but an initial state must be finite.");
            }
        }
        LinearSystem moved = linear.withX0(state);
        return model.as(NonlinearSystem.class)
                .<Model>map(nonlinear -> new Moved(nonlinear, moved))
                .orElse(moved);
    }

    private static double[] read(Path file, RunContext context) {
        try (Dataset data = context.open(file)) {
            List<String> names = data.names();
            String name = Stream.of("x0", "table")
                    .filter(names::contains)
                    .findFirst()
                    .or(() -> names.stream().filter(only -> names.size() == 1).findFirst())
                    .orElseThrow(() -> new InputException(file + " has no variable x0, but: " + String.join(", ", names)
                            + ". Save the initial state under that name, or alone."));
            Matrix vector = data.matrix(name);
            if (vector.numRows() > 1 && vector.numColumns() > 1) {
                throw new InputException(file + " holds a " + vector.numRows() + " x " + vector.numColumns()
                        + " matrix, but an initial state is one row or one column.");
            }
            double[] state = new double[vector.numRows() * vector.numColumns()];
            Entries.forEach(vector, (row, column, value) -> state[row + column] = value);
            return state;
        }
    }

    /** A nonlinear model whose linear part differs in x0 alone. */
    private record Moved(NonlinearSystem model, LinearSystem linearPart) implements NonlinearSystem {
        @Override
        public void addNonlinearTerm(double[] x, double[] sum) {
            model.addNonlinearTerm(x, sum);
        }

        @Override
        public void jacobian(double[] x, Entries.Visitor entries) {
            model.jacobian(x, entries);
        }

        @Override
        public <S extends Model> Optional<S> as(Class<S> structure) {
            return NonlinearSystem.super.as(structure).or(() -> model.as(structure));
        }
    }
}
