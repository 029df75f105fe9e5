package dev.romstack.linalg;

/**
 * A weighted mean, held as the unevaluated sum of two vectors, so that deviations from it keep their digits however
 * large it is.
 *
 * <p>When u of weight w joins snapshots of mean m and weight W, their scatter about the mean grows by c cᵀ with c =
 * √(W w / (W + w)) (u - m) (Welford's update). So the columns c have the same POD as the centred snapshots.
 */
final class RunningMean {
    final double[] value;
    final double[] remainder;

    /** For one arrival: c = gain (u - m), and the mean moves by share (u - m). */
    record Step(double gain, double share) {
        static Step of(double weightSoFar, double weight) {
            double total = weightSoFar + weight;
            double gain = Math.sqrt(weightSoFar) / Math.sqrt(total) * Math.sqrt(weight);
            return new Step(gain, weight / total);
        }
    }

    RunningMean(int size) {
        value = new double[size];
        remainder = new double[size];
    }

    /** Replaces the snapshot at this offset by its column c, and moves the mean. */
    void add(double[] x, int offset, Step step) {
        double gain = step.gain;
        double share = step.share;
        for (int i = 0; i < value.length; i++) {
            double deviation = (x[offset + i] - value[i]) - remainder[i];
            x[offset + i] = gain * deviation;
            move(i, share * deviation);
        }
    }

    /** The same for the mean of other snapshots, whose column c is written to the start of x. */
    void add(RunningMean other, double[] x, Step step) {
        for (int i = 0; i < value.length; i++) {
            double deviation = (other.value[i] - value[i]) + (other.remainder[i] - remainder[i]);
            x[i] = step.gain * deviation;
            if (step.gain == 0) {
                value[i] = other.value[i];
                remainder[i] = other.remainder[i];
            } else {
                move(i, step.share * deviation);
            }
        }
    }

    private void move(int i, double change) {
        double low = remainder[i] + change;
        double sum = value[i] + low;
        remainder[i] = low - (sum - value[i]);
        value[i] = sum;
    }
}
