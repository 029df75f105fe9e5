package dev.romstack.balancedpod.internal;

/** The rules for integrals over time. */
public enum Quadrature {
    /** The mean of each two neighbouring samples, weighted with their step. */
    MIDPOINT,
    TRAPEZOID,
    /** On pairs of equal steps, and the trapezoid rule elsewhere. */
    SIMPSON,
    /** Each sample, weighted with the step that follows it. */
    RECTANGLE
}
