package dev.romstack.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Random;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompColMatrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.junit.jupiter.api.Test;

class ProductTest {
    /** Small integers make every order of summation exact. */
    @Test
    void rowsOfEveryLengthGiveTheSumOfTheirTermsInEveryStorage() {
        Random random = new Random(1);
        int rows = 40;
        for (int columns : new int[] {15, 200}) {
            DenseMatrix dense = new DenseMatrix(rows, columns);
            double[] x = random.ints(columns, -9, 10).asDoubleStream().toArray();
            double[] start = random.ints(rows, -9, 10).asDoubleStream().toArray();
            double[] expected = start.clone();
            for (int row = 0; row < rows; row++) {
                for (int column :
                        random.ints(0, columns).distinct().limit(row % 14).toArray()) {
                    dense.set(row, column, 1 + random.nextInt(9));
                    expected[row] += dense.get(row, column) * x[column];
                }
            }
            SparseBuilder withZeros = new SparseBuilder(rows, columns);
            Entries.forEach(dense, withZeros::add);
            for (Matrix matrix :
                    List.of(dense, new CompColMatrix(dense), new CompRowMatrix(dense), withZeros.build())) {
                double[] sum = start.clone();
                Product.by(matrix).add(x, sum);
                assertArrayEquals(expected, sum);
            }
        }
    }
}
