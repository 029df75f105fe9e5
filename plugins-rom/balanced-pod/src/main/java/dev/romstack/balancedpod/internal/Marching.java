package dev.romstack.balancedpod.internal;

import dev.romstack.api.Context;
import dev.romstack.api.NumericalException;
import dev.romstack.linalg.Dense;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import no.uib.cipr.matrix.DenseMatrix;

/** The time loop. Sides that run together take the same steps, so that the solver prepares each length once. */
final class Marching {
    /** Growth of the norm beyond which no stable model is believed. */
    private static final double BLOW_UP = 1e40;

    /** The ratio of the longest to the first step, past which double precision cannot tell a pole from zero. */
    private static final double WIDEST_GRADING = 1e18;

    /** Every rule then has the four nodes of a cubic. */
    static final int LEAST_SNAPSHOTS = 5;

    /**
     * When a response ends: at the first of these.
     *
     * @param decay a bound on {@link Run#remaining}
     */
    record End(double horizon, double decay, Optional<Double> stopNorm, int snapshots) {}

    private final Dynamics dynamics;
    private final Sampling sampling;
    private final End end;
    private final Context context;

    Marching(Dynamics dynamics, Sampling sampling, End end, Context context) {
        this.dynamics = dynamics;
        this.sampling = sampling;
        this.end = end;
        this.context = context;
    }

    static NumericalException neverDecays() {
        return new NumericalException("The impulse response does not decay: the model has a pole at 0 or an unstable "
                + "one. Balanced POD needs a stable model; balanced-truncation keeps an unstable part whole.");
    }

    /** The responses from these initial states, in their order. Pass them through {@link RowWeights#settle}. */
    List<Response> run(Map<Side, DenseMatrix> starts, Steps steps) {
        List<Track> tracks = new ArrayList<>();
        new TreeMap<>(starts).forEach((side, start) -> tracks.add(new Track(side, start)));
        List<Track> running = new ArrayList<>(tracks);
        double first = steps.next();
        double time = 0;
        while (!running.isEmpty()) {
            Run slowest = running.get(0).run;
            context.progress(slowest.task(), Math.min(1, Math.max(time / end.horizon(), slowest.progress())));
            double step = steps.next();
            if (step > WIDEST_GRADING * first) {
                break;
            }
            time += step;
            double turn = Double.POSITIVE_INFINITY;
            double curvature = 0;
            for (int k = running.size() - 1; k >= 0; k--) {
                Track track = running.get(k);
                track.advance(step, time);
                if (track.hasEnded(time)) {
                    running.remove(k);
                } else if (track.run.lastNorm() > 0) {
                    turn = Math.min(turn, track.turn());
                    curvature = Math.max(curvature, track.curvature());
                }
            }
            steps.moved(turn, curvature);
        }
        return tracks.stream()
                .map(track -> track.run.finish(running.contains(track)))
                .toList();
    }

    /** One side, with its last three states. */
    private final class Track {
        private final Side side;
        private final Run run;
        private final DenseMatrix state;
        private final double firstNorm;
        private double[] previous;
        private double[] earlier;

        Track(Side side, DenseMatrix start) {
            this.side = side;
            run = new Run(side, start, sampling, context);
            state = Dense.copyOf(start);
            firstNorm = run.lastNorm();
            previous = start.getData().clone();
            earlier = start.getData().clone();
        }

        void advance(double step, double time) {
            double[] oldest = earlier;
            earlier = previous;
            previous = oldest;
            System.arraycopy(state.getData(), 0, previous, 0, previous.length);
            dynamics.advance(side, state, step);
            run.add(time, state);
            if (run.lastNorm() > BLOW_UP * firstNorm) {
                throw new NumericalException(
                        side.subject() + " grows without limit, so the model or its time stepper "
                                + "is unstable. Balanced POD needs a stable model; balanced-truncation keeps an unstable part whole.");
            }
        }

        double turn() {
            return run.norm(state.getData(), 1, previous, -1, previous, 0)
                    / run.norm(state.getData(), 1, previous, 1, previous, 0);
        }

        double curvature() {
            return run.norm(state.getData(), 1, previous, -2, earlier, 1) / run.lastNorm();
        }

        boolean hasEnded(double time) {
            return run.count() >= LEAST_SNAPSHOTS
                    && (time >= end.horizon() * (1 - 1e-10)
                            || run.count() >= end.snapshots()
                            || run.remaining() <= end.decay()
                            || (end.stopNorm().isPresent()
                                    && physicalNorm() < end.stopNorm().get()));
        }

        private double physicalNorm() {
            DenseMatrix weighted =
                    dynamics.mass().map(mass -> Dense.product(mass, state)).orElse(state);
            double sum = 0;
            for (int i = 0; i < previous.length; i++) {
                sum += state.getData()[i] * weighted.getData()[i];
            }
            return Math.sqrt(Math.abs(sum));
        }
    }
}
