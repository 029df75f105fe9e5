package dev.romstack.engine.registry;

/** Where the engine finds its services. */
public interface Registry {
    /** The services as they are now. They stay usable until the lease is closed. */
    Lease lease();
}
