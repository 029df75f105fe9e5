package dev.romstack.validation.internal;

/** A pole, or a point at which a transfer function is evaluated. */
record Complex(double re, double im) {
    double abs() {
        return abs(re, im);
    }

    /** As {@link Math#hypot}, which is slow, and needed only where a square leaves the range of doubles. */
    static double abs(double re, double im) {
        double square = re * re + im * im;
        return (square > 1e-290 && square < 1e290) || (re == 0 && im == 0) ? Math.sqrt(square) : Math.hypot(re, im);
    }

    double distanceTo(Complex other) {
        return Math.hypot(re - other.re, im - other.im);
    }
}
