package dev.romstack.transport.internal;

/** A value of the transfer function, or a term of it. */
record Complex(double re, double im) {
    Complex plus(double otherRe, double otherIm) {
        return new Complex(re + otherRe, im + otherIm);
    }

    Complex times(double otherRe, double otherIm) {
        return new Complex(re * otherRe - im * otherIm, re * otherIm + im * otherRe);
    }

    /** Divides without squaring the divisor, which could overflow. */
    Complex over(double otherRe, double otherIm) {
        double size = Math.hypot(otherRe, otherIm);
        return times(otherRe / size / size, -otherIm / size / size);
    }
}
