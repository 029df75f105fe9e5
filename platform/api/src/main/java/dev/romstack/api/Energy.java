package dev.romstack.api;

/** A model that knows the physical energy of a state. Simulations plot it. */
public interface Energy extends Model {
    double energy(double[] state);
}
