package dev.romstack.engine.run;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import java.util.List;
import java.util.function.Supplier;

/** Puts the refusal of a singular E into the terms of the user's file, which may have no E. */
final class SingularMass {
    private SingularMass() {}

    /** Does work on these operands, the first of which may be a model. */
    static <T> T explained(List<?> operands, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refusal) {
            if (String.valueOf(refusal.getMessage()).contains("E is singular")
                    && !operands.isEmpty()
                    && operands.get(0) instanceof Model model) {
                throw model.as(LinearSystem.class)
                        .flatMap(LinearSystem::singularMassMessage)
                        .map(message -> new InputException(message, refusal))
                        .orElse(refusal);
            }
            throw refusal;
        }
    }
}
