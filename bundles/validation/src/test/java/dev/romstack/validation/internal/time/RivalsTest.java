package dev.romstack.validation.internal.time;

import static dev.romstack.testsupport.Messages.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Integrator;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.NumericalException;
import dev.romstack.api.Reduction;
import dev.romstack.api.Validation;
import dev.romstack.testkit.TestContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

class RivalsTest {
    /** Holds the initial state, so that each model's output is its gain. */
    private static final Integrator AT_REST = (problem, times, observer) -> {
        if (problem.linearPart().c().get(0, 0) > 100) {
            throw new NumericalException("It blows up.");
        }
        IntStream.range(0, times.length).forEach(sample -> observer.accept(sample, new double[] {1}));
    };

    @Test
    void saysWhichRivalsWereBeatenAndWarnsOfTheOthers() {
        TestContext context = new TestContext(AT_REST);
        Reduction reduction = Reduction.of(gain(1.02))
                .withRival("degree 2", gain(1.04))
                .withRival("degree 3", gain(0.99))
                .withRival("degree 4", gain(1000));
        TimeOptions options = new TimeOptions(List.of(), Optional.of(1.0), 11, 0.05);

        Validation.Findings findings = new TimeValidator()
                .validate(gain(1), Map.of("rom", reduction), options, context)
                .findings()
                .get("rom");

        assertArrayEquals(
                new double[] {0.02, 0.04, 0.01},
                findings.errors().stream()
                        .mapToDouble(Validation.Measure::value)
                        .toArray(),
                1e-12);
        assertEquals("output_relative_l2_degree_2", findings.errors().get(1).key());
        assertContains(
                findings.checks().get(0).statement(),
                "is better than that of degree 2",
                "is no better than that of degree 3",
                "degree 4 could not be simulated");
        assertEquals(1, context.warnings().size());
        assertContains(context.warnings().get(0), "rom is no better than that of degree 3");
    }

    private static LinearSystem gain(double value) {
        DenseMatrix zero = new DenseMatrix(1, 1);
        return LinearSystem.of(zero, zero, new DenseMatrix(new double[][] {{value}}))
                .withX0(new double[] {1});
    }
}
