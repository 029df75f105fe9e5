package dev.romstack.api;

import org.osgi.annotation.versioning.ProviderType;

/** A user's formula in named variables, from {@link Context#formula}. It is thread-safe, and outlives its context. */
@ProviderType
public interface Formula {
    /**
     * The value, which need not be finite. Allocates nothing.
     *
     * @param values one for each variable, in their order; not modified
     */
    double at(double[] values);

    /** Whether the variable occurs in the formula. */
    boolean dependsOn(String variable);
}
