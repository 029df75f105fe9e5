package dev.romstack.formats.internal;

import dev.romstack.api.Memory;
import dev.romstack.api.SparseBuilder;
import dev.romstack.api.io.Coordinates;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;

/** A variable as it was read. A sparse one gets its column pointers only if it is wanted as a matrix. */
sealed interface Decoded {
    Matrix matrix();

    record Dense(DenseMatrix values) implements Decoded {
        @Override
        public Matrix matrix() {
            return values;
        }
    }

    record Sparse(Place place, Coordinates entries) implements Decoded {
        private static final int BYTES_PER_COLUMN = 24;

        @Override
        public Matrix matrix() {
            Shape shape = Shape.of(place, entries.rows(), entries.columns());
            Memory.require((double) BYTES_PER_COLUMN * shape.columns(), place + ": a sparse matrix of " + shape, "");
            SparseBuilder builder = new SparseBuilder(shape.rows(), shape.columns());
            for (int k = 0; k < entries.count(); k++) {
                builder.add(entries.row(k), (int) entries.column(k), entries.value(k));
            }
            return builder.build();
        }
    }
}
