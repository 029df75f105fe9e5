package dev.romstack.energy.internal.tensor;

import dev.romstack.blas.Backend;
import dev.romstack.linalg.Dense;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;

/**
 * A sparse term in the variables z of x = V z, where it is dense and so is never held whole. A tile grows from the leaves
 * up, one axis for each level of the trees. The lower levels are kept for the next tile that starts with the same blocks.
 */
final class Substitution implements Forms {
    private final SparseTerm term;
    private final Blocks blocks;
    private final double[] rowsOfV;

    Substitution(SparseTerm term, DenseMatrix v, Blocks blocks) {
        this.term = term;
        this.blocks = blocks;
        this.rowsOfV = Dense.transpose(v).getData();
    }

    @Override
    public int degree() {
        return term.degree();
    }

    @Override
    public int count() {
        return term.nodes(degree());
    }

    @Override
    public Reader reader() {
        return new Levels();
    }

    private final class Levels implements Reader {
        private final double[][] tiles = new double[degree()][];
        private final int[] held = new int[degree() - 1];
        private final double[] gathered = new double[blocks.widest() * blocks.order()];

        Levels() {
            Arrays.setAll(
                    tiles,
                    level -> level == 0
                            ? term.leaves()
                            : new double[Math.multiplyExact(term.nodes(level), blocks.largestTile(level))]);
            Arrays.fill(held, -1);
        }

        @Override
        public void read(int[] tuple, double[] target, int offset, int stride) {
            int changed = Arrays.mismatch(held, tuple);
            for (int level = changed + 1; level < tuple.length; level++) {
                raise(level, tuple, tiles[level], 0, blocks.size(tuple, 0, level));
                held[level - 1] = tuple[level - 1];
            }
            raise(tuple.length, tuple, target, offset, stride);
        }

        /** A node's tile is Σₛ (the tile of childₛ) ⊗ V[s, block]. */
        private void raise(int level, int[] tuple, double[] target, int offset, int stride) {
            int rows = blocks.size(tuple, 0, level - 1);
            int start = blocks.start(tuple[level - 1]);
            int width = blocks.width(tuple[level - 1]);
            for (int node = 0; node < term.nodes(level); node++) {
                int first = term.firstChild(level, node);
                int count = term.firstChild(level, node + 1) - first;
                for (int k = 0; k < count; k++) {
                    int row = term.state(level - 1, first + k) * blocks.order();
                    System.arraycopy(rowsOfV, row + start, gathered, k * width, width);
                }
                Backend.blas()
                        .dgemm(
                                "N",
                                "T",
                                rows,
                                width,
                                count,
                                1,
                                tiles[level - 1],
                                first * rows,
                                rows,
                                gathered,
                                0,
                                width,
                                0,
                                target,
                                offset + node * stride,
                                rows);
            }
        }
    }
}
