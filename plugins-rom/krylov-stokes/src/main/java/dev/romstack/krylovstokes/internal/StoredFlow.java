package dev.romstack.krylovstokes.internal;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.osgi.service.component.annotations.Component;

/** Writes and reads a reduced flow. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=reduced-flow")
public final class StoredFlow implements ModelFactory<StoredFlow.Options> {
    private static final String STIFFNESS = "reduced_stiffness";
    private static final String LOADS = "reduced_loads";
    private static final String FORCES = "force_amplitudes";
    private static final String LIFTS = "lift_amplitudes";
    private static final String START = "x0";
    private static final String END = "end_time";
    private static final String VELOCITY_OUTPUTS = "velocity_outputs";
    private static final String FORCE_OUTPUTS = "force_outputs";
    private static final String VELOCITIES = "velocity_basis";
    private static final String PRESSURES = "pressure_basis";
    private static final String NAMES = "output_names.txt";

    /** Where the model is. */
    public record Options(
            @Option(help = "The rom.npz of a reduction by krylov-stokes.")
            Path file) {}

    @Override
    public String summary() {
        return "A stored reduced Stokes flow";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public int affinity(List<String> variableNames) {
        return variableNames.contains(STIFFNESS) || variableNames.contains(VELOCITIES) ? 10 : 0;
    }

    @Override
    public Model create(Options options, Context context) {
        context.progress("Reading the reduced model", 0);
        try (Dataset stored = context.open(options.file())) {
            return read(stored, options.file());
        }
    }

    static List<Variable> variables(ReducedFlow flow) {
        ReducedFlow.Dynamics dynamics = flow.dynamics();
        return List.of(
                new Variable.OfMatrix(STIFFNESS, dynamics.stiffness()),
                new Variable.OfMatrix(LOADS, dynamics.loads()),
                new Variable.OfMatrix(FORCES, dynamics.forceAmplitudes()),
                new Variable.OfMatrix(LIFTS, dynamics.liftAmplitudes()),
                new Variable.OfVector(START, dynamics.start()),
                new Variable.OfScalar(END, dynamics.end()),
                new Variable.OfMatrix(VELOCITY_OUTPUTS, flow.velocityOutputs()),
                new Variable.OfMatrix(FORCE_OUTPUTS, flow.forceOutputs()),
                new Variable.OfMatrix(VELOCITIES, flow.velocities()),
                new Variable.OfMatrix(PRESSURES, flow.pressures()),
                new Variable.OfText(
                        NAMES,
                        flow.outputNames().stream()
                                .map(name -> name.replaceAll("\\R", " "))
                                .collect(Collectors.joining("\n"))));
    }

    static ReducedFlow read(Dataset stored, Path file) {
        Reader reader = new Reader(stored, file);
        DenseMatrix forces = reader.matrix(FORCES, -1, -1);
        DenseMatrix lifts = reader.matrix(LIFTS, -1, forces.numColumns());
        double[] start = reader.matrix(START, -1, -1).getData();
        int r = start.length;
        double end = reader.matrix(END, 1, 1).get(0, 0);
        if (!(end > 0) || forces.numColumns() < 2) {
            throw reader.damaged("it has no time step");
        }
        ReducedFlow.Dynamics dynamics = new ReducedFlow.Dynamics(
                reader.matrix(STIFFNESS, r, r),
                reader.matrix(LOADS, r, forces.numRows() + lifts.numRows()),
                forces,
                lifts,
                start,
                end);
        DenseMatrix forceOutputs = reader.matrix(FORCE_OUTPUTS, -1, dynamics.features());
        int outputs = forceOutputs.numRows();
        // Formats without text lose the names.
        List<String> names = stored.text(NAMES)
                .map(text -> List.of(text.split("\n", -1)))
                .filter(lines -> lines.size() == outputs)
                .orElseGet(() ->
                        IntStream.rangeClosed(1, outputs).mapToObj(i -> "y" + i).toList());
        return new ReducedFlow(
                dynamics,
                names,
                reader.matrix(VELOCITY_OUTPUTS, outputs, r + dynamics.lifts()),
                forceOutputs,
                reader.matrix(VELOCITIES, -1, r + dynamics.lifts()),
                reader.matrix(PRESSURES, -1, dynamics.features() - r));
    }

    private record Reader(Dataset stored, Path file) {
        /** A negative size stands for any. */
        DenseMatrix matrix(String name, int rows, int columns) {
            if (!stored.names().contains(name)) {
                throw damaged(name + " is missing");
            }
            Matrix given = stored.matrix(name);
            if (!(given instanceof DenseMatrix matrix)
                    || (rows >= 0 && given.numRows() != rows)
                    || (columns >= 0 && given.numColumns() != columns)) {
                throw damaged(name + " is sparse, or its size " + given.numRows() + " x " + given.numColumns()
                        + " does not fit the other arrays");
            }
            if (!Double.isFinite(Dense.norm(matrix))) {
                throw damaged(name + " is not finite");
            }
            return matrix;
        }

        InputException damaged(String cause) {
            return new InputException(file + ": this is no whole reduced flow, since " + cause
                    + ". Use the rom.npz that the reduction wrote.");
        }
    }
}
