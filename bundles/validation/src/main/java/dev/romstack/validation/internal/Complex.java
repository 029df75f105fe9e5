package dev.romstack.validation.internal;

/** A pole, or a point at which a transfer function is evaluated. */
record Complex(double re, double im) {
    double abs() {
        return Math.hypot(re, im);
    }

    double distanceTo(Complex other) {
        return Math.hypot(re - other.re, im - other.im);
    }
}
