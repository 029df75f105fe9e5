package dev.romstack.mlp.internal;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.learning.NetworkClosure;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Maps the present features to the targets through dense layers. */
@Component(service = ClosureTrainer.class, property = Plugin.ID + "=" + MlpTrainer.NAME)
public final class MlpTrainer implements ClosureTrainer<MlpOptions> {
    static final String NAME = "mlp";

    @Override
    public String summary() {
        return "A multilayer perceptron, trained by Deeplearning4j";
    }

    @Override
    public Class<MlpOptions> optionsType() {
        return MlpOptions.class;
    }

    @Override
    public Closure train(List<Sequence> sequences, MlpOptions options, Context context) {
        if (options.schedule().validation() == 0) {
            context.noEffect(options, "refit", "no samples are held back for validation");
        }
        return NetworkClosure.train(NAME, sequences, options.architecture(), options.schedule(), context);
    }

    @Override
    public Closure restore(Dataset stored) {
        return NetworkClosure.restore(NAME, stored);
    }
}
