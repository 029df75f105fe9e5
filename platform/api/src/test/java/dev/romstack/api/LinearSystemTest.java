package dev.romstack.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.io.Variable;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LinearSystemTest {
    private final DenseMatrix a = new DenseMatrix(3, 3);
    private final DenseMatrix b = new DenseMatrix(3, 2);
    private final DenseMatrix c = new DenseMatrix(1, 3);
    private final LinearSystem system = LinearSystem.of(a, b, c);

    @Test
    void mismatchedSizesNameBothMatrices() {
        assertRefused("A is 3 x 2", () -> LinearSystem.of(b, b, c));
        assertRefused("B is 1 x 3, but A is 3 x 3", () -> LinearSystem.of(a, c, c));
        assertRefused("Transpose it", () -> LinearSystem.of(a, b, b));
        assertRefused("D is 3 x 3, but it must be 1 x 2", () -> system.withD(a));
        assertRefused("E is 3 x 2", () -> system.withE(b));
        assertRefused("x0 has 2 entries", () -> system.withX0(new double[2]));
    }

    @Test
    void anEntryThatIsNotFiniteIsLocated() {
        SparseBuilder sparse = new SparseBuilder(3, 3);
        sparse.add(0, 2, Double.NEGATIVE_INFINITY);
        assertRefused("E holds -Infinity in row 1, column 3", () -> system.withE(sparse.build()));
        b.set(2, 1, Double.NaN);
        assertRefused("B holds NaN in row 3, column 2", () -> LinearSystem.of(a, b, c));
        assertRefused("Ts is NaN", () -> system.withSampleTime(Double.NaN));
    }

    @Test
    void storesOptionalPartsOnlyWhenPresent() {
        assertEquals(List.of("A", "B", "C", "D", "x0"), names(system));
        assertEquals(
                List.of("A", "B", "C", "D", "E", "x0", "Ts"),
                names(system.withE(a).withSampleTime(0.1)));
    }

    @Test
    void theInitialStateCannotBeChangedFromOutside() {
        double[] state = {1, 2, 3};
        LinearSystem started = system.withX0(state);
        state[0] = 9;
        started.x0()[1] = 9;
        assertArrayEquals(new double[] {1, 2, 3}, started.x0());
    }

    private static List<String> names(LinearSystem model) {
        return model.variables().stream().map(Variable::name).toList();
    }

    private static void assertRefused(String expected, Executable creation) {
        String message = assertThrows(InputException.class, creation).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
