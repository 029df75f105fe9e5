package dev.romstack.energy.internal.tensor;

import dev.romstack.blas.Backend;
import no.uib.cipr.matrix.DenseMatrix;

/** The polynomials z ↦ w(v, z, …, z), one for each column v of a matrix. */
public record Contraction(SymmetricTensor tensor, DenseMatrix vectors) implements Forms {
    @Override
    public int degree() {
        return tensor.degree() - 1;
    }

    @Override
    public int count() {
        return vectors.numColumns();
    }

    @Override
    public Fibres reader() {
        return new Fibres(tensor, vectors);
    }

    /** Sums along the fibre of tiles that differ in one block. */
    public static final class Fibres implements Reader {
        private final SymmetricTensor tensor;
        private final Blocks blocks;
        private final DenseMatrix vectors;
        private final int[] whole;
        private final double[] turned;

        private Fibres(SymmetricTensor tensor, DenseMatrix vectors) {
            this.tensor = tensor;
            this.blocks = tensor.blocks();
            this.vectors = vectors;
            this.whole = new int[tensor.degree()];
            this.turned = new double[blocks.largestTile(tensor.degree())];
        }

        @Override
        public void read(int[] tuple, double[] target, int offset, int stride) {
            sum(tuple, 0, 0, vectors.numColumns(), target, offset, stride);
        }

        /** The same for some of the vectors, and without the blocks before the first, which must exist. */
        void sum(int[] rest, int first, int column, int columns, double[] target, int offset, int stride) {
            int rows = blocks.size(rest);
            int n = blocks.order();
            for (int block = first; block < blocks.count(); block++) {
                int axis = insert(rest, block);
                int tile = tensor.tile(whole);
                int width = blocks.width(block);
                int before = blocks.size(rest, 0, axis);
                boolean leading = before == 1;
                double[] source = tensor.slab(tile);
                int from = tensor.offset(tile);
                if (!leading && before < rows) {
                    moveAxisLast(source, from, before, width, rows);
                    source = turned;
                    from = 0;
                }
                Backend.blas()
                        .dgemm(
                                leading ? "T" : "N",
                                "N",
                                rows,
                                columns,
                                width,
                                1,
                                source,
                                from,
                                leading ? width : rows,
                                vectors.getData(),
                                blocks.start(block) + column * n,
                                n,
                                block == first ? 0 : 1,
                                target,
                                offset,
                                stride);
            }
        }

        /** Returns the new block's axis. Among equal blocks any would do, and one at either end needs no copy. */
        private int insert(int[] rest, int block) {
            int axis = block >= rest[rest.length - 1] ? rest.length : 0;
            while (axis < rest.length && rest[axis] < block) {
                axis++;
            }
            System.arraycopy(rest, 0, whole, 0, axis);
            whole[axis] = block;
            System.arraycopy(rest, axis, whole, axis + 1, rest.length - axis);
            return axis;
        }

        private void moveAxisLast(double[] source, int from, int before, int width, int rows) {
            int place = from;
            for (int row = 0; row < rows; row += before) {
                for (int i = 0; i < width; i++, place += before) {
                    System.arraycopy(source, place, turned, row + i * rows, before);
                }
            }
        }
    }
}
