package dev.romstack.linalg.internal;

/** An ADI shift in the left half-plane. A complex one stands for the conjugate pair. */
record Shift(double real, double imaginary) {
    boolean isReal() {
        return imaginary == 0;
    }

    /** The factor by which one step multiplies the residual's part along the mode of the pole re + i im. */
    double damping(double re, double im) {
        double first = Math.hypot(re - real, im - imaginary) / Math.hypot(re + real, im - imaginary);
        return isReal() ? first : first * Math.hypot(re - real, im + imaginary) / Math.hypot(re + real, im + imaginary);
    }
}
