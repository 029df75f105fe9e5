package dev.romstack.engine.run;

import dev.romstack.api.Analysis;
import dev.romstack.api.ImpulseResponses;
import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reducer;
import dev.romstack.api.SnapshotSource;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import java.util.List;
import java.util.OptionalInt;

/** What can be known of a model and done with it, given the structures that it offers. */
public final class Abilities {
    private Abilities() {}

    /** The number of states; empty for a model that is known only by its outputs. */
    public static OptionalInt order(Model model) {
        return model.order() == 0 && model.as(ImpulseResponses.Measured.class).isPresent()
                ? OptionalInt.empty()
                : OptionalInt.of(model.order());
    }

    /** The ids of the installed reducers that suit the model. */
    public static List<String> reducers(Model model, RunContext context) {
        return context.lease().all(Kind.REDUCER).stream()
                .filter(reducer -> reducer.call(() -> ((Reducer<?, ?>) reducer.service()).suits(model)))
                .map(Installed::id)
                .toList();
    }

    /**
     * Refuses a model that has snapshots or impulse responses in place of matrices.
     *
     * @param deed what cannot be done without them, such as "simulated"
     */
    public static void requireMatrices(Model model, String name, String deed, RunContext context) {
        if (model instanceof SnapshotSource && model.as(LinearSystem.class).isEmpty()) {
            List<String> analyses = context.lease().all(Kind.ANALYSIS).stream()
                    .filter(analysis -> analysis.call(() -> ((Analysis<?, ?>) analysis.service()).structure())
                            == SnapshotSource.class)
                    .map(Installed::id)
                    .toList();
            throw new InputException(name + " cannot be " + deed + ": it holds snapshots, but no equations."
                    + (analyses.isEmpty()
                            ? ""
                            : " For their modes, use the analysis " + String.join(" or ", analyses)
                                    + "; see 'romstack --help'."));
        }
        if (model.as(ImpulseResponses.class).isEmpty()
                || model.as(LinearSystem.class).isPresent()) {
            return;
        }
        List<String> reducers = reducers(model, context);
        throw new InputException(name + " cannot be " + deed + ": it has impulse responses, but no matrices. "
                + (reducers.isEmpty()
                        ? "Install a reducer that takes impulse responses"
                        : "Reduce it with a method that takes impulse responses (candidates: "
                                + String.join(", ", reducers) + ")")
                + "; the rom.npz that it writes has matrices.");
    }
}
