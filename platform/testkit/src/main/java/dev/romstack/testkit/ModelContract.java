package dev.romstack.testkit;

import dev.romstack.api.Context;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;

/**
 * The suite for a {@link ModelFactory}. Its checks use dense matrices, so give it {@link #settings} for a model of a
 * few hundred states at most.
 *
 * @param <O> the plugin's options
 */
public abstract class ModelContract<O extends Record> extends ModelSourceContract<O> {
    @Override
    protected abstract ModelFactory<O> plugin();

    @Override
    final Model make(Context context) {
        return plugin().create(options(settings()), context);
    }
}
