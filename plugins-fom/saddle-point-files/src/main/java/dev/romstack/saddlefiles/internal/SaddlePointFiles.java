package dev.romstack.saddlefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** A Stokes-type flow whose matrices come from another code. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=saddle-point-files")
public final class SaddlePointFiles implements ModelFactory<SaddleOptions> {
    @Override
    public String summary() {
        return "Unsteady Stokes flow, or another saddle-point system, from the matrices in a file";
    }

    @Override
    public Class<SaddleOptions> optionsType() {
        return SaddleOptions.class;
    }

    /** Just above the reader of state-space files, which takes whatever is left. */
    @Override
    public int affinity(List<String> variableNames) {
        return Scope.suggestsFlow(variableNames) ? 2 : 0;
    }

    @Override
    public Model create(SaddleOptions options, Context context) {
        context.progress("Reading the matrices", 0);
        try (Dataset dataset = context.open(options.file())) {
            return FlowReader.read(dataset, options, context);
        }
    }
}
