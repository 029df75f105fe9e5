package dev.romstack.integrators.internal;

import dev.romstack.api.Context;
import dev.romstack.api.Integrator;

/** Hands the observer the states at the requested times, interpolated within the steps that pass them. */
final class Samples {
    /** The solution within the step from x to next. */
    @FunctionalInterface
    interface Interpolant {
        /** Writes the state at the fraction θ of the step. */
        void interpolate(double theta, double[] x, double[] next, double[] state);
    }

    private final double[] times;
    private final Integrator.Observer observer;
    private final Segment segment;
    private final Heartbeat heartbeat;
    private final double[] state;
    private int pending;

    Samples(Equation equation, double[] times, Integrator.Observer observer, Context context) {
        this.times = times;
        this.observer = observer;
        this.segment = equation.segment();
        this.heartbeat = new Heartbeat(context, times);
        this.state = new double[equation.order()];
    }

    void start(double[] x) {
        System.arraycopy(x, 0, state, 0, x.length);
        observer.accept(pending++, state);
    }

    /** The fraction of a step at which a sample lies, well inside if there is a choice; 1 if none lies before its end. */
    double innerFraction(double from, double to) {
        double theta = 1;
        for (int i = pending; i < times.length && times[i] - segment.start() < to; i++) {
            theta = (times[i] - segment.start() - from) / (to - from);
            if (theta > 0.2) {
                break;
            }
        }
        return theta;
    }

    void pass(double from, double to, double[] x, double[] next, Interpolant solution) {
        while (pending < times.length && times[pending] - segment.start() <= to) {
            heartbeat.beat(times[pending]);
            solution.interpolate((times[pending] - segment.start() - from) / (to - from), x, next, state);
            observer.accept(pending++, state);
        }
    }
}
