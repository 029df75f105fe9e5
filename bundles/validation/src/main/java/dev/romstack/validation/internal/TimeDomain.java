package dev.romstack.validation.internal;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Continuous or discrete time. Searches run over an abscissa w from 0 to ∞ in both: w is the frequency ω in continuous
 * time and tan(ω Ts / 2) in discrete time, where z = (1 + iw) / (1 − iw) runs from 1 to the Nyquist point −1.
 */
record TimeDomain(OptionalDouble sampleTime) {
    boolean isDiscrete() {
        return sampleTime.isPresent();
    }

    /** The points s or z. */
    Complex[] points(double... abscissae) {
        return Arrays.stream(abscissae).mapToObj(this::point).toArray(Complex[]::new);
    }

    private Complex point(double w) {
        if (!isDiscrete()) {
            return new Complex(0, w);
        }
        double t = w <= 1 ? w : 1 / w;
        return new Complex((w <= 1 ? 1 - t * t : t * t - 1) / (1 + t * t), 2 * t / (1 + t * t));
    }

    /** The frequency in rad/s. */
    double frequency(double abscissa) {
        return isDiscrete() ? 2 * Math.atan(abscissa) / sampleTime.getAsDouble() : abscissa;
    }

    double abscissa(double frequency) {
        if (!isDiscrete()) {
            return frequency;
        }
        double angle = frequency * sampleTime.getAsDouble();
        return angle < Math.PI ? Math.tan(angle / 2) : Double.POSITIVE_INFINITY;
    }

    /** The point s itself, or z = exp(s Ts). */
    Complex pointAt(Complex s) {
        if (!isDiscrete()) {
            return s;
        }
        double modulus = Math.exp(s.re() * sampleTime.getAsDouble());
        double angle = s.im() * sampleTime.getAsDouble();
        return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle));
    }

    /** The rate at which the pole's mode decays: −Re s, or −ln |z| / Ts. */
    double decayRate(Complex pole) {
        return isDiscrete() ? -Math.log(pole.abs()) / sampleTime.getAsDouble() : -pole.re();
    }

    /** The pole in the plane whose imaginary axis is w: (z − 1) / (z + 1) in discrete time. */
    Complex inAbscissaPlane(Complex pole) {
        if (!isDiscrete()) {
            return pole;
        }
        double squaredDistance = (pole.re() + 1) * (pole.re() + 1) + pole.im() * pole.im();
        return new Complex((pole.abs() - 1) * (pole.abs() + 1) / squaredDistance, 2 * pole.im() / squaredDistance);
    }

    /** The rate in rad/s at which the pole's mode changes: |s|, or |ln z| / Ts. */
    double naturalFrequency(Complex pole) {
        return isDiscrete()
                ? Math.hypot(Math.log(pole.abs()), Math.atan2(pole.im(), pole.re())) / sampleTime.getAsDouble()
                : pole.abs();
    }

    /** What decides whether a pole decays: its real part, or its modulus. */
    double growth(Complex pole) {
        return isDiscrete() ? pole.abs() : pole.re();
    }
}
