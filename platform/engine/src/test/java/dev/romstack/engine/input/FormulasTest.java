package dev.romstack.engine.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Formula;
import dev.romstack.api.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormulasTest {
    private static Formula parse(String text) {
        return Formulas.of("force", text, List.of("x", "t", "y"));
    }

    @Test
    void variablesTakeTheirValuesInOrder() {
        assertEquals(2 + 30 + 25 + 1, parse("x + 10 * t + y^2 + mod(y, x)").at(new double[] {2, 3, 5}));
    }

    @Test
    void onlyVariablesThatOccurCount() {
        Formula formula = parse("exp(x) * tan(1)");
        assertTrue(formula.dependsOn("x"));
        assertFalse(formula.dependsOn("t"));
        assertFalse(formula.dependsOn("y"));
    }

    @Test
    void aJumpInTimeHasTheValueThatFollowsAndOneInSpaceIsLiteral() {
        double[] ones = {1, 1, 1};
        assertEquals(1, parse("t > x").at(ones));
        assertEquals(0, parse("y > x").at(ones));
        assertEquals(1, parse("y >= x").at(ones));
    }

    @Test
    void timeIsUnknownUnlessItIsAVariable() {
        String message = String.valueOf(assertThrows(
                        InputException.class, () -> Formulas.of("initial", "x + t", List.of("x", "y")))
                .getMessage());
        assertTrue(message.startsWith("initial: 'x + t', column 5: unknown name 't'"), message);
    }
}
