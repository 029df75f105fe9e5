package dev.romstack.engine.registry;

import dev.romstack.api.Analysis;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Controller;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Reducer;
import dev.romstack.api.SolverFactory;
import dev.romstack.api.Validator;
import dev.romstack.api.io.Format;
import dev.romstack.api.report.Reporter;
import dev.romstack.engine.text.Names;

/** The service interfaces that the engine knows. An id is unique within its kind. */
public enum Kind {
    MODEL(ModelFactory.class),
    REDUCER(Reducer.class),
    ANALYSIS(Analysis.class),
    CONTROLLER(Controller.class),
    CLOSURE(ClosureTrainer.class),
    SOLVER(SolverFactory.class),
    VALIDATOR(Validator.class),
    FORMAT(Format.class),
    REPORTER(Reporter.class);

    private final Class<?> service;

    Kind(Class<?> service) {
        this.service = service;
    }

    public Class<?> service() {
        return service;
    }

    /** The word for it in messages and results. */
    public String label() {
        return Names.hyphenated(name());
    }
}
