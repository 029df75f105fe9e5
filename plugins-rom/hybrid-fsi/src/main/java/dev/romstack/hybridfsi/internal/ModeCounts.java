package dev.romstack.hybridfsi.internal;

import dev.romstack.api.SegregatedFlow;

/** The most modes that each field is to have. */
record ModeCounts(int velocities, int pressures, int viscosities, int displacements) {
    /** The flux shares the velocity's, and the body's motion is kept whole. */
    int of(SegregatedFlow.Field field) {
        return switch (field) {
            case VELOCITY, FLUX_EXCESS -> velocities;
            case PRESSURE -> pressures;
            case EDDY_VISCOSITY -> viscosities;
            case DISPLACEMENT -> displacements;
            case MOTION, STEP -> Integer.MAX_VALUE;
        };
    }
}
