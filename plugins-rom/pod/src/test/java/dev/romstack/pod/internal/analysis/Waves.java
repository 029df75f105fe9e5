package dev.romstack.pod.internal.analysis;

import dev.romstack.api.SnapshotSource;
import dev.romstack.api.SparseBuilder;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/**
 * A stretch of 300 snapshots at uneven times. All of them together have the singular values 2⁻ᵏ, k = 0 … 59, whose
 * modes are sines, orthonormal in the mass matrix of linear elements.
 */
class Waves implements SnapshotSource {
    static final int COUNT = 300;
    static final int RANK = 60;
    private static final int SIZE = 99;
    private static final double ANGLE = Math.PI / (SIZE + 1);
    private static final double[][] SNAPSHOTS =
            IntStream.range(0, COUNT).mapToObj(Waves::snapshot).toArray(double[][]::new);

    private final int from;
    private final int to;

    Waves(int from, int to) {
        this.from = from;
        this.to = to;
    }

    static double mode(int k, int i) {
        return Math.sin((k + 1) * ANGLE * (i + 1)) * Math.sqrt(6 / (2 + Math.cos((k + 1) * ANGLE)));
    }

    static double coefficient(int k, int j) {
        return Math.pow(2, -k) * Math.cos((k + 1) * Math.PI * (j + 0.5) / COUNT) * Math.sqrt(2 / (COUNT * step(j)));
    }

    /** The error of the best basis of this order. */
    static double tail(int order) {
        return Math.pow(2, -order) * Math.sqrt(4.0 / 3);
    }

    @Override
    public int order() {
        return SIZE;
    }

    @Override
    public int count() {
        return to - from;
    }

    @Override
    public Reader open(int first) {
        int[] next = {from + first};
        return block -> {
            for (int j = 0; j < block.numColumns(); j++) {
                System.arraycopy(SNAPSHOTS[next[0]++], 0, block.getData(), j * SIZE, SIZE);
                alter(next[0] - 1, block, j);
            }
        };
    }

    /** Where a test changes a snapshot that lies in a column of the block. */
    void alter(int snapshot, DenseMatrix block, int column) {}

    @Override
    public Optional<double[]> times() {
        return each(j -> Math.pow((j + 1.0) / COUNT, 2));
    }

    @Override
    public Optional<double[]> weights() {
        return each(Waves::step);
    }

    @Override
    public Optional<Matrix> mass() {
        SparseBuilder mass = new SparseBuilder(SIZE, SIZE);
        for (int i = 0; i < SIZE; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(SIZE - 1, i + 1); j++) {
                mass.add(i, j, (i == j ? 4 : 1) / (6.0 * (SIZE + 1)));
            }
        }
        return Optional.of(mass.build());
    }

    private Optional<double[]> each(IntToDoubleFunction value) {
        return Optional.of(IntStream.range(from, to).mapToDouble(value).toArray());
    }

    private static double step(int j) {
        return (2.0 * j + 1) / (COUNT * COUNT);
    }

    private static double[] snapshot(int j) {
        return IntStream.range(0, SIZE)
                .mapToDouble(i -> IntStream.range(0, RANK)
                        .mapToDouble(k -> coefficient(k, j) * mode(k, i))
                        .sum())
                .toArray();
    }
}
