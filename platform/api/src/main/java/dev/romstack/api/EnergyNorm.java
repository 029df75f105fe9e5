package dev.romstack.api;

import no.uib.cipr.matrix.Matrix;

/** A model that knows the quadratic part of its energy. Projecting in that inner product keeps its damping. */
public interface EnergyNorm extends Model {
    /** The symmetric positive definite P of the energy ½ xᵀ P x, dense or sparse and not to be modified. */
    Matrix energyMatrix();
}
