package dev.romstack.linalg;

/** What an {@link IncrementalPod} keeps. Immutable: start from {@link #ofTolerance} or {@link #ofOrder}. */
public final class PodSettings {
    private static final int DEFAULT_BLOCK = 32;

    /** Exactly one of these two is positive. */
    final double tolerance;

    final int order;
    final boolean subtractMean;
    final boolean coefficients;
    final int blockSize;

    private PodSettings(double tolerance, int order, boolean subtractMean, boolean coefficients, int blockSize) {
        this.tolerance = tolerance;
        this.order = order;
        this.subtractMean = subtractMean;
        this.coefficients = coefficients;
        this.blockSize = blockSize;
    }

    /** Keeps the fewest modes whose error bound is at most this share, in (0, 1), of the data's weighted norm. */
    public static PodSettings ofTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("tol must lie between 0 and 1, got " + tolerance);
        }
        return new PodSettings(tolerance, 0, false, false, DEFAULT_BLOCK);
    }

    /** Keeps this many modes, or fewer if the numerical rank of the data is lower. */
    public static PodSettings ofOrder(int order) {
        if (order < 1) {
            throw new IllegalArgumentException("order must be at least 1, got " + order);
        }
        return new PodSettings(0, order, false, false, DEFAULT_BLOCK);
    }

    /** Whether to decompose the fluctuation about the weighted mean; by default not. */
    public PodSettings subtractMean(boolean subtract) {
        return new PodSettings(tolerance, order, subtract, coefficients, blockSize);
    }

    /** Whether to keep temporal coefficients, whose memory grows with the snapshots; by default not. */
    public PodSettings coefficients(boolean keep) {
        return new PodSettings(tolerance, order, subtractMean, keep, blockSize);
    }

    /** How many snapshots are buffered for one update; by default 32, and 1 updates column by column. */
    public PodSettings blockSize(int snapshots) {
        if (snapshots < 1) {
            throw new IllegalArgumentException("block_size must be at least 1, got " + snapshots);
        }
        return new PodSettings(tolerance, order, subtractMean, coefficients, snapshots);
    }
}
