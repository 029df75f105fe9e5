package dev.romstack.engine.run;

import dev.romstack.api.Option;
import dev.romstack.engine.options.Options;
import dev.romstack.engine.options.Section;

/** A study's [simulate] table. */
record SimulateOptions(
        @Option(help = "The integrator's relative tolerance.", byDefault = "1e-8")
        double rtol,

        @Option(help = "The integrator's absolute tolerance on each state.", byDefault = "1e-10")
        double atol) {
    SimulateOptions {
        if (rtol <= 0 || rtol >= 1) {
            throw new IllegalArgumentException("rtol must lie between 0 and 1, got " + rtol);
        }
        if (atol < 0) {
            throw new IllegalArgumentException("atol must not be negative, got " + atol);
        }
    }

    static SimulateOptions of(Section section) {
        Options.rejectUnknown(section, Options.keys(SimulateOptions.class), "[simulate]");
        return Options.bind(SimulateOptions.class, section, "[simulate]");
    }
}
