package dev.romstack.balancedpod.internal;

/** Turns a stream of samples into the nodes and weights of a quadrature rule, holding at most three samples. */
final class Panels {
    /** Steps that differ by less than this share count as equal. */
    private static final double EQUAL_STEPS = 1e-6;

    /** Receives the nodes in order. The value is overwritten afterwards. */
    @FunctionalInterface
    interface Nodes {
        void accept(double time, double weight, double[] value);
    }

    private final Quadrature rule;
    private final Nodes nodes;
    private final double[] left;
    private final double[] middle;
    private double leftTime = Double.NaN;
    private double middleTime = Double.NaN;

    /** The weight that the left sample has from the panel before it. */
    private double carried;

    Panels(Quadrature rule, int length, Nodes nodes) {
        this.rule = rule;
        this.nodes = nodes;
        left = new double[length];
        middle = new double[rule == Quadrature.SIMPSON ? length : 0];
    }

    void add(double time, double[] sample) {
        if (Double.isNaN(leftTime)) {
            moveOn(time, sample, 0);
            return;
        }
        double step = time - leftTime;
        switch (rule) {
            case MIDPOINT -> {
                for (int i = 0; i < left.length; i++) {
                    left[i] = 0.5 * (left[i] + sample[i]);
                }
                nodes.accept(leftTime + step / 2, step, left);
                moveOn(time, sample, 0);
            }
            case RECTANGLE -> {
                nodes.accept(leftTime, step, left);
                moveOn(time, sample, 0);
            }
            case TRAPEZOID -> trapezoid(time, sample);
            case SIMPSON -> simpson(time, sample);
        }
    }

    void finish() {
        if (!Double.isNaN(middleTime)) {
            trapezoid(middleTime, middle);
        }
        if (carried > 0) {
            nodes.accept(leftTime, carried, left);
        }
    }

    private void trapezoid(double time, double[] sample) {
        double half = (time - leftTime) / 2;
        nodes.accept(leftTime, carried + half, left);
        moveOn(time, sample, half);
    }

    private void simpson(double time, double[] sample) {
        if (!Double.isNaN(middleTime)) {
            double step = (time - leftTime) / 2;
            if (Math.abs(time - middleTime - step) <= EQUAL_STEPS * step) {
                nodes.accept(leftTime, carried + step / 3, left);
                nodes.accept(middleTime, 4 * step / 3, middle);
                moveOn(time, sample, step / 3);
                middleTime = Double.NaN;
                return;
            }
            trapezoid(middleTime, middle);
        }
        middleTime = time;
        System.arraycopy(sample, 0, middle, 0, middle.length);
    }

    private void moveOn(double time, double[] sample, double weight) {
        leftTime = time;
        carried = weight;
        System.arraycopy(sample, 0, left, 0, left.length);
    }
}
