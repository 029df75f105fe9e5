package dev.romstack.lstm.internal;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.learning.NetworkClosure;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** An encoder reads a window of recent features; a decoder turns its last output into the present targets. */
@Component(service = ClosureTrainer.class, property = Plugin.ID + "=" + LstmTrainer.NAME)
public final class LstmTrainer implements ClosureTrainer<LstmOptions> {
    static final String NAME = "lstm";

    @Override
    public String summary() {
        return "An LSTM encoder and decoder over the recent steps, trained by Deeplearning4j";
    }

    @Override
    public Class<LstmOptions> optionsType() {
        return LstmOptions.class;
    }

    @Override
    public Closure train(List<Sequence> sequences, LstmOptions options, Context context) {
        if (options.schedule().validation() == 0) {
            context.noEffect(options, "refit", "no samples are held back for validation");
        }
        if (options.architecture().window() == 1) {
            context.noEffect(options, "stride", "the window is one step");
        }
        return NetworkClosure.train(NAME, sequences, options.architecture(), options.schedule(), context);
    }

    @Override
    public Closure restore(Dataset stored) {
        return NetworkClosure.restore(NAME, stored);
    }
}
