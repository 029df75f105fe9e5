package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.SaddlePointSystem;
import dev.romstack.api.io.Dataset;
import java.util.Arrays;

/** Puts a flow together from its variables. */
final class FlowReader {
    private FlowReader() {}

    static SaddlePointSystem read(Dataset dataset, SaddleOptions options, Context context) {
        Variables variables = new Variables(dataset, options.file(), context);
        Operators operators = Operators.read(variables, context);
        int n = operators.velocities();
        int[] listed = Prescribed.read(
                variables, n, options.indexBase(), reason -> context.noEffect(options, "index_base", reason));
        int[] prescribed = Arrays.stream(listed).sorted().toArray();
        operators.checkSign(prescribed, variables, context);
        Loads loads = Loads.read(variables, operators, listed, options.amplitudes(), context);
        double[] start = start(variables, n);
        if (loads.count() == 0 && Arrays.stream(start).allMatch(entry -> entry == 0)) {
            throw variables.refuse("nothing drives the flow. Add a force f, a flux g, prescribed entries with their"
                    + " values, or an initial velocity u0. If this is a state-space model, add C and call its mass"
                    + " matrix E.");
        }
        SaddlePointSystem.Outputs outputs = OutputReader.read(variables, n, operators.pressures())
                .orElseGet(() -> loads.count() > 0
                        ? OutputReader.conjugateTo(loads, prescribed)
                        : OutputReader.shareOf(start, operators));
        TimeGrid grid = TimeGrid.read(variables, options);
        variables.warnOfUnread();
        return new FileFlow(operators, prescribed, start, loads, outputs, grid);
    }

    private static double[] start(Variables variables, int n) {
        return variables
                .optional("u0")
                .map(given -> {
                    if (!given.is(n, 1) && !given.is(1, n)) {
                        throw variables.refuse(given.described() + ", but it must be a row or column of " + n
                                + " entries, without the pressure. Leave it out to start at rest.");
                    }
                    return variables.entries(given);
                })
                .orElseGet(() -> new double[n]);
    }
}
