package dev.romstack.api;

/**
 * What every service has in common. A service is a stateless, thread-safe Declarative Services component with an
 * {@link #ID} property; its version is its bundle's.
 *
 * <pre>{@code
 * @Component(service = Reducer.class, property = Plugin.ID + "=my-method")
 * }</pre>
 *
 * @param <O> the options: a record whose components carry {@link Option}, or {@link NoOptions}
 */
public interface Plugin<O extends Record> {
    /** The service property that holds the id: lower-case words joined by hyphens. */
    String ID = "romstack.id";

    /** One line for {@code romstack list}. */
    String summary();

    /** The record from which defaults, validation and {@code romstack describe} derive. */
    Class<O> optionsType();
}
