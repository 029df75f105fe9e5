package dev.romstack.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.junit.jupiter.api.Test;

class SparseBuilderTest {
    @Test
    void sumsRandomEntriesLikeADenseArray() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int rows = 1 + random.nextInt(8);
            int columns = 1 + random.nextInt(8);
            double[] expected = new double[rows * columns];
            SparseBuilder builder = new SparseBuilder(rows, columns);
            for (int k = random.nextInt(40); k > 0; k--) {
                int place = random.nextInt(expected.length);
                double value = random.nextInt(19) - 9;
                expected[place] += value;
                builder.add(place % rows, place / rows, value);
            }
            assertArrayEquals(expected, visited(builder.build()));
        }
    }

    @Test
    void rowCompressedEntriesAreVisitedInTheirPlaces() {
        Matrix matrix = new CompRowMatrix(2, 3, new int[][] {{2}, {0}});
        matrix.set(0, 2, 5);
        matrix.set(1, 0, 7);
        assertArrayEquals(new double[] {0, 7, 0, 0, 5, 0}, visited(matrix));
    }

    @Test
    void refusesAnEntryOutsideTheMatrix() {
        assertThrows(IndexOutOfBoundsException.class, () -> new SparseBuilder(2, 2).add(2, 0, 1));
    }

    private static double[] visited(Matrix matrix) {
        double[] dense = new double[matrix.numRows() * matrix.numColumns()];
        Entries.forEach(matrix, (row, column, value) -> dense[row + column * matrix.numRows()] += value);
        return dense;
    }
}
