package dev.romstack.statespace.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A linear model whose matrices are stored in a file. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=state-space")
public final class StateSpace implements ModelFactory<StateSpaceOptions> {
    @Override
    public String summary() {
        return "A linear state-space model from a file";
    }

    @Override
    public Class<StateSpaceOptions> optionsType() {
        return StateSpaceOptions.class;
    }

    /** The lowest positive answer: this factory takes the files that no other wants, and says what they lack. */
    @Override
    public int affinity(List<String> variableNames) {
        return 1;
    }

    @Override
    public LinearSystem create(StateSpaceOptions options, Context context) {
        context.progress("Reading the matrices", 0);
        try (Dataset dataset = context.open(options.file())) {
            Messages messages = new Messages(options.file(), context);
            Scope scope = Scope.choose(dataset.names(), options.struct(), messages);
            return new SystemReader(dataset, scope, messages).read(options.ts());
        }
    }
}
