package dev.romstack.energy.internal.tensor;

import dev.romstack.api.Context;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * Solves the k-way Lyapunov equation Σₐ T ×ₐ W = sym R in place, for a real Schur form T whose eigenvalues lie on one
 * side of the imaginary axis. A tile needs only tiles with a later block, so those of equal block sum are independent.
 */
public final class KroneckerSolver {
    private final Blocks blocks;
    private final DenseMatrix transposed;
    private final DiagonalBlock[] diagonal;

    /** Chooses blocks for tensors up to this degree that split no complex pair. */
    public KroneckerSolver(DenseMatrix t, int degree) {
        Blocks cut = Blocks.of(t.numRows(), degree, index -> t.get(index, index - 1) != 0);
        this.blocks = cut;
        this.transposed = Dense.transpose(t);
        this.diagonal = IntStream.range(0, cut.count())
                .mapToObj(block -> new DiagonalBlock(t, cut.start(block), cut.width(block)))
                .toArray(DiagonalBlock[]::new);
    }

    public Blocks blocks() {
        return blocks;
    }

    /** Replaces R, which is cut by {@link #blocks} and has degree 2 or more, by W. */
    public void solve(SymmetricTensor tensor, String task, Context context) {
        Collection<List<Integer>> fronts = IntStream.range(0, tensor.tiles())
                .boxed()
                .collect(Collectors.groupingBy(
                        tile -> Arrays.stream(tensor.tuple(tile)).sum(),
                        () -> new TreeMap<Integer, List<Integer>>(Comparator.reverseOrder()),
                        Collectors.toList()))
                .values();
        double operations = blocks.entries(tensor.degree()) * tensor.degree() * (blocks.order() + 50);
        Workers.run(context, task, tensor.tiles(), operations, workers -> {
            List<Lane> lanes = workers.perThread(() -> new Lane(tensor));
            for (List<Integer> front : fronts) {
                workers.each(front.size(), front.size(), lanes, (lane, job) -> lane.solve(front.get(job)));
            }
        });
    }

    private final class Lane {
        private final SymmetricTensor tensor;
        private final Contraction.Fibres fibres;
        private final TileEquation equation;
        private final Permutation permutation;
        private final double[] values;
        private final double[] spare;
        private final int[] rest;

        Lane(SymmetricTensor tensor) {
            int degree = tensor.degree();
            this.tensor = tensor;
            this.fibres = new Contraction(tensor, transposed).reader();
            this.values = new double[blocks.largestTile(degree)];
            this.spare = new double[values.length];
            this.equation = new TileEquation(diagonal, degree, values);
            this.permutation = new Permutation(degree);
            this.rest = new int[degree - 1];
        }

        void solve(int tile) {
            int[] tuple = tensor.tuple(tile);
            int size = blocks.size(tuple);
            System.arraycopy(tensor.slab(tile), tensor.offset(tile), values, 0, size);
            for (int axis = 0, repeats = 1; axis < tuple.length; axis++, repeats++) {
                // Axes with equal blocks contribute the same but for their order, which symmetrising makes up for.
                if (axis + 1 == tuple.length || tuple[axis + 1] != tuple[axis]) {
                    subtractFinished(tuple, axis, repeats);
                    repeats = 0;
                }
            }
            equation.solve(tuple);
            symmetrise(tuple, size);
            System.arraycopy(values, 0, tensor.slab(tile), tensor.offset(tile), size);
        }

        private void subtractFinished(int[] tuple, int axis, int repeats) {
            int block = tuple[axis];
            if (block + 1 == blocks.count()) {
                return;
            }
            System.arraycopy(tuple, 0, rest, 0, axis);
            System.arraycopy(tuple, axis + 1, rest, axis, rest.length - axis);
            int width = blocks.width(block);
            int before = blocks.size(tuple, 0, axis);
            int rows = blocks.size(rest);
            fibres.sum(rest, block + 1, blocks.start(block), width, spare, 0, rows);
            permutation.clear();
            permutation.append(before, 1);
            permutation.append(rows / before, before * width);
            permutation.append(width, before);
            permutation.add(-repeats, spare, 0, values, 0);
        }

        /** A tile symmetric in j axes becomes so in one more as the mean of itself and its j exchanges with that one. */
        private void symmetrise(int[] tuple, int size) {
            for (int axis = 1, first = 0; axis < tuple.length; axis++) {
                if (tuple[axis] != tuple[first] || blocks.width(tuple[axis]) == 1) {
                    first = axis;
                    continue;
                }
                double share = 1.0 / (axis - first + 1);
                for (int k = 0; k < size; k++) {
                    values[k] *= share;
                }
                System.arraycopy(values, 0, spare, 0, size);
                for (int other = first; other < axis; other++) {
                    permutation.clear();
                    for (int k = 0; k < tuple.length; k++) {
                        int exchanged = k == axis ? other : k == other ? axis : k;
                        permutation.append(blocks.width(tuple[k]), blocks.size(tuple, 0, exchanged));
                    }
                    permutation.add(1, spare, 0, values, 0);
                }
            }
        }
    }
}
