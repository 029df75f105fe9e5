package dev.romstack.responsefiles.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Impulse responses that were measured, or simulated by another program. */
@Component(service = ModelFactory.class, property = Plugin.ID + "=response-files")
public final class ResponseFiles implements ModelFactory<ResponseOptions> {
    @Override
    public String summary() {
        return "A measured impulse response, or primal and adjoint responses, from a file";
    }

    @Override
    public Class<ResponseOptions> optionsType() {
        return ResponseOptions.class;
    }

    /** Outbids the reader of snapshots, which gets its files anyway when snapshots are what is needed. */
    @Override
    public int affinity(List<String> variableNames) {
        return new Contents(variableNames).suggestResponses() ? 3 : 0;
    }

    @Override
    public Model create(ResponseOptions options, Context context) {
        context.progress("Reading the responses", 0);
        try (Dataset dataset = context.open(options.file())) {
            Contents contents = new Contents(dataset.names());
            if (contents.isTable()) {
                return ResponseTable.read(options, context);
            }
            Variables variables = new Variables(options.file(), dataset, context);
            FrequencyData.refuse(contents, variables);
            return contents.hasRuns()
                    ? RecordedRuns.read(variables, options)
                    : ResponseArray.read(variables, options, context);
        }
    }
}
