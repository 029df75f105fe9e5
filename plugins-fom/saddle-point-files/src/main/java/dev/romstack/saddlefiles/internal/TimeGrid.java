package dev.romstack.saddlefiles.internal;

import java.util.Optional;

/** So many equal steps from 0 to the end. */
record TimeGrid(double end, int steps) {
    private static final int DEFAULT_STEPS = 100;

    /** How far end / dt may exceed a whole number without costing another step. */
    private static final double SLACK = 1e-9;

    static TimeGrid read(Variables variables, SaddleOptions options) {
        Optional<Double> storedEnd = positive(variables, "t_end", "end");
        Optional<Double> storedSteps = positive(variables, "steps");
        Optional<Double> dt = storedSteps.isPresent() ? Optional.empty() : positive(variables, "dt");
        double end = options.end().or(() -> storedEnd).orElseGet(() -> {
            variables.warn("there is no t_end, so the flow runs until t = 1. Choose with --set model.end=T.");
            return 1.0;
        });
        double steps = options.steps()
                .map(Integer::doubleValue)
                .or(() -> storedSteps)
                .or(() -> dt.map(step -> Math.ceil(end / step * (1 - SLACK))))
                .orElse((double) DEFAULT_STEPS);
        if (steps != Math.rint(steps) || steps < 1 || steps >= Integer.MAX_VALUE) {
            throw variables.refuse("it asks for " + steps + " steps, which must be a whole number below 2^31. Correct"
                    + " steps or dt, or use --set model.steps=N.");
        }
        return new TimeGrid(end, (int) steps);
    }

    private static Optional<Double> positive(Variables variables, String... names) {
        return variables.optional(names).map(given -> {
            if (!given.is(1, 1) || !(given.matrix().get(0, 0) > 0)) {
                throw variables.refuse(given.name() + " must be one positive number. Correct or remove it.");
            }
            return given.matrix().get(0, 0);
        });
    }
}
