package dev.romstack.statespace.internal;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A linear, polynomial or second-order model whose matrices are stored in a file. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=state-space")
public final class StateSpace implements ModelFactory<StateSpaceOptions> {
    @Override
    public String summary() {
        return "A linear, polynomial or second-order model from a file";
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
    public Model create(StateSpaceOptions options, Context context) {
        context.progress("Reading the matrices", 0);
        try (Dataset dataset = context.open(options.file())) {
            Messages messages = new Messages(options.file(), context);
            if (dataset.names().contains("deim_out")) {
                throw messages.refuse("this is a POD-DEIM model, of which A, B and C are only the linear part. "
                        + "Install the plugin pod, and load the model's rom.npz.");
            }
            Scope scope = Scope.choose(dataset.names(), options.struct(), options.form(), messages);
            LinearSystem linear = scope.secondOrder()
                    ? new SecondOrderReader(dataset, scope, messages, options).read()
                    : firstOrder(dataset, scope, messages, options);
            return new TermReader(dataset, scope, messages, linear).read();
        }
    }

    private static LinearSystem firstOrder(Dataset dataset, Scope scope, Messages messages, StateSpaceOptions options) {
        if (scope.hidesSecondOrder()) {
            messages.warn("A, B and C are read, although there are M and K too. Choose with --set "
                    + "model.form=first-order or --set model.form=second-order.");
        }
        if (options.setsDamping()) {
            throw messages.refuse("the options damping, rayleigh_alpha and rayleigh_beta are for a model with M and K, "
                    + "but this one is given by A, B and C. Leave them out.");
        }
        LinearSystem system = new SystemReader(dataset, scope, messages).read(options.ts());
        options.ts().ifPresent(ts -> Relabelling.warn(system, ts, dataset, scope, messages));
        return system;
    }
}
