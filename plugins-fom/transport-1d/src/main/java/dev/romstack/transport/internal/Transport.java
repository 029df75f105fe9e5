package dev.romstack.transport.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Plugin;
import org.osgi.service.component.annotations.Component;

/**
 * w_t = −(β − αx) w_x + (1 − x) u on (0, 1), with w(t, 0) = 0 and y = ∫ x w: the first model problem of Singler,
 * "Variation of the Balanced POD Algorithm for Model Reduction of Linear Systems".
 */
@Component(service = ModelFactory.class, property = Plugin.ID + "=transport-1d")
public final class Transport implements ModelFactory<TransportOptions> {
    /** Five vectors, and two sparse matrices while they are assembled. */
    private static final double BYTES_PER_STATE = 200;

    @Override
    public String summary() {
        return "Transport at a varying speed, with its own time stepper and its exact transfer function";
    }

    @Override
    public Class<TransportOptions> optionsType() {
        return TransportOptions.class;
    }

    @Override
    public Model create(TransportOptions options, Context context) {
        Memory.require(
                BYTES_PER_STATE * options.nodes(),
                "A grid of " + options.nodes() + " nodes",
                "Lower the option nodes.");
        context.progress("Assembling", 0);
        return new TransportModel(
                new Upwind(options.nodes() - 1, options.alpha(), options.beta()),
                new ExactTransfer(options.alpha(), options.beta()));
    }
}
