package dev.romstack.engine.run;

import dev.romstack.api.Option;

/** The accuracy that a study asks for. Validators read the same key where they need it. */
record Target(
        @Option(help = "The target: the largest relative error that is good enough.", byDefault = "0.1")
        double maxError) {
    static final String KEY = "max_error";

    Target {
        if (!(maxError > 0)) {
            throw new IllegalArgumentException("max_error must be positive, got " + maxError);
        }
    }
}
