package dev.romstack.energy.internal.analysis;

import dev.romstack.api.Analysis;
import dev.romstack.api.Checkpoint;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.Plugin;
import dev.romstack.api.PolynomialSystem;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.energy.internal.function.EnergyFunction;
import dev.romstack.energy.internal.function.EnergyFunction.Kind;
import dev.romstack.energy.internal.function.EnergyFunctions;
import dev.romstack.linalg.Dense;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Computes or restores an energy function, and evaluates it at given states. */
@Component(service = Analysis.class, property = Plugin.ID + "=energy")
public final class EnergyAnalysis implements Analysis<Model, EnergyOptions> {
    @Override
    public String summary() {
        return "The past or future H-infinity energy function of a polynomial model, as a polynomial";
    }

    @Override
    public Class<EnergyOptions> optionsType() {
        return EnergyOptions.class;
    }

    /** Linear models count as polynomial, so the structure is checked later. */
    @Override
    public Class<Model> structure() {
        return Model.class;
    }

    @Override
    public String fileName() {
        return "energy.npz";
    }

    @Override
    public Result analyse(Model source, EnergyOptions options, Context context, Checkpoint checkpoint) {
        PolynomialSystem model = EnergyFunctions.polynomial(source);
        int n = model.order();
        // The states come first, so that a fault in them does not cost a solve.
        DenseMatrix states = options.at()
                .map(file -> StateFile.read(file, options.variable(), n, context))
                .orElseGet(() -> new DenseMatrix(n, 1, model.linearPart().x0(), false));
        EnergyFunction function = options.coefficients()
                .map(file -> restore(file, model, options, context))
                .orElseGet(() -> EnergyFunctions.compute(
                        model,
                        kind(options.past().orElseThrow()),
                        options.eta().orElseThrow(),
                        options.degree().orElseThrow(),
                        context));
        int degree = options.degree().orElse(function.degree());
        List<Reading> readings = Reading.at(states, model, function, degree, options.residualTol(), context);

        List<Integer> skipped = IntStream.rangeClosed(3, degree)
                .filter(function::vanishes)
                .boxed()
                .toList();
        List<Integer> drawn = IntStream.rangeClosed(2, degree)
                .filter(k -> !skipped.contains(k))
                .boxed()
                .toList();
        StateNames names = options.at().isPresent() ? StateNames.ROWS : StateNames.INITIAL_STATE;
        return new Result(
                variables(function, states, readings),
                facts(function, degree, skipped, readings),
                EnergyVerdict.of(function, skipped, readings, names, options.residualTol()),
                EnergyCharts.of(readings, names, drawn, options.residualTol()),
                List.of(),
                List.of());
    }

    private static EnergyFunction restore(Path file, PolynomialSystem model, EnergyOptions options, Context context) {
        EnergyFunction function;
        try (Dataset saved = context.open(file)) {
            function = EnergyFunctions.restore(saved, model, context);
        } catch (InputException fault) {
            String message = String.valueOf(fault.getMessage());
            throw message.startsWith(file.toString()) ? fault : new InputException(file + ": " + message, fault);
        }
        if (options.past().filter(past -> kind(past) != function.kind()).isPresent()) {
            throw mismatch(
                    file,
                    "the " + name(function.kind()) + " energy, not the "
                            + name(kind(options.past().get())) + " one");
        }
        if (options.eta().filter(eta -> eta != function.eta()).isPresent()) {
            throw mismatch(
                    file,
                    "an energy for eta = " + function.eta() + ", not "
                            + options.eta().get());
        }
        if (options.degree().filter(degree -> degree > function.degree()).isPresent()) {
            throw mismatch(
                    file,
                    "the degrees up to " + function.degree() + ", not "
                            + options.degree().get());
        }
        return function;
    }

    private static InputException mismatch(Path file, String content) {
        return new InputException(
                file + " holds " + content + ". Leave that option out, or solve again without the saved coefficients.");
    }

    private static List<Variable> variables(EnergyFunction function, DenseMatrix states, List<Reading> readings) {
        List<Variable> variables = new ArrayList<>(function.variables());
        variables.add(new Variable.OfMatrix("states", Dense.transpose(states)));
        variables.add(new Variable.OfVector("values", each(readings, Reading::value)));
        variables.add(new Variable.OfMatrix("gradients", new DenseMatrix(gradients(readings))));
        variables.add(new Variable.OfVector("residuals", each(readings, Reading::residual)));
        return variables;
    }

    private static Map<String, Object> facts(
            EnergyFunction function, int degree, List<Integer> skipped, List<Reading> readings) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("kind", name(function.kind()));
        facts.put("eta", function.eta());
        facts.put("degree", degree);
        facts.put("full_order", function.order());
        facts.put(
                "skipped_degrees", skipped.stream().mapToInt(Integer::intValue).toArray());
        facts.put("values", each(readings, Reading::value));
        facts.put("residuals", each(readings, Reading::residual));
        facts.put("relative_residuals", each(readings, Reading::relativeResidual));
        facts.put("trust_radii", each(readings, Reading::trustRadius));
        facts.put("trusted", readings.stream().allMatch(reading -> reading.isTrusted() && !reading.isNegative()));
        facts.put("values_by_degree", readings.stream().map(Reading::values).toArray(double[][]::new));
        facts.put("gradients", gradients(readings));
        return facts;
    }

    private static double[] each(List<Reading> readings, ToDoubleFunction<Reading> property) {
        return readings.stream().mapToDouble(property).toArray();
    }

    private static double[][] gradients(List<Reading> readings) {
        return readings.stream().map(Reading::gradient).toArray(double[][]::new);
    }

    private static Kind kind(boolean past) {
        return past ? Kind.PAST : Kind.FUTURE;
    }

    private static String name(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
