package dev.romstack.engine.options;

import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.InputException;
import dev.romstack.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    enum Scheme {
        UPWIND,
        SECOND_ORDER
    }

    record Example(
            @Option(help = "Cells per side.") int cells,
            @Option(help = "The step.", byDefault = "0.5") double timeStep,

            @Option(help = "The scheme.", byDefault = "second-order")
            Scheme scheme,

            @Option(help = "Whether to.", byDefault = "false")
            boolean lumped,

            @Option(help = "A mesh.") Optional<Path> mesh,
            @Option(help = "Probes.") List<Double> probes,
            @Option(help = "Inputs.") List<String> input) {
        Example {
            if (cells < 2) {
                throw new IllegalArgumentException("cells must be at least 2, got " + cells);
            }
        }
    }

    record Unannotated(int size) {}

    record Unsupported(@Option(help = "Any.") Map<String, String> table) {}

    private static Section with(String key, Object value) {
        return Section.empty("[model]")
                .with("cells", Setting.given(4L, "line 1"))
                .with(key, new Setting(value, "line 2", Path.of("cases")));
    }

    private static Example bind(Section section) {
        return Options.bind(Example.class, section, "example");
    }

    @Test
    void fillsInDefaultsAndResolvesPathsAgainstTheirBase() {
        assertEquals(
                new Example(
                        4, 0.5, Scheme.SECOND_ORDER, false, Optional.of(Path.of("cases/a.msh")), List.of(), List.of()),
                bind(with("mesh", "a.msh")));
    }

    @Test
    void aNumberMayBeAConstantExpression() {
        assertEquals(2 * Math.PI, bind(with("time_step", "2*pi")).timeStep());
        assertEquals(1024, bind(with("cells", "2^10")).cells());
        for (String faulty : List.of("2*t", "1/0", "2-8", "1<2")) {
            assertFails(InputException.class, () -> bind(with("time_step", faulty)), "a finite number");
        }
    }

    @Test
    void textAndTypedValuesMeanTheSame() {
        assertEquals(bind(with("cells", 1000L)), bind(with("cells", "1e3")));
        assertEquals(bind(with("time_step", 2L)), bind(with("time_step", " 2.0 ")));
        assertEquals(bind(with("lumped", true)), bind(with("lumped", "TRUE")));
        assertEquals(bind(with("probes", List.of(1L, 2.5))), bind(with("probes", "[1, 2.5]")));
        assertEquals(List.of("min(t, 1)"), bind(with("input", "min(t, 1)")).input());
    }

    @Test
    void anItemInQuotesKeepsItsCommas() {
        assertEquals(
                List.of("speed=90, mass=20", "a, b", "it's", "c"),
                bind(with("input", "[\"speed=90, mass=20\", 'a, b', it's, c]")).input());
    }

    @Test
    void valuesBindBackToTheSameRecord() {
        Example example =
                new Example(7, 1e-9, Scheme.UPWIND, true, Optional.of(Path.of("m")), List.of(0.1), List.of("t"));
        Section section = Section.empty("here");
        for (Map.Entry<String, Object> entry : Options.values(example).entrySet()) {
            section = section.with(entry.getKey(), Setting.given(entry.getValue(), "here"));
        }
        assertEquals(example, bind(section));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cells|2.5|a whole number",
                "cells|1e999999999|a whole number",
                "cells|3000000000|at most 2147483647",
                "cells|1|cells must be at least 2, got 1",
                "time_step|NaN|a finite number",
                "time_step|1e400|a finite number",
                "time_step|0,5|decimal point",
                "lumped|maybe|true or false",
                "scheme|upwnd|Did you mean 'upwind'?"
            })
    void aBadValueIsReportedWithItsPlace(String key, String value, String expected) {
        assertFails(InputException.class, () -> bind(with(key, value)), "line 2", expected);
    }

    @Test
    void missingAndUnknownKeysAreNamed() {
        assertFails(InputException.class, () -> bind(Section.empty("[model]")), "needs the option 'cells'");
        assertFails(
                InputException.class,
                () -> Options.rejectUnknown(with("timestep", 1L), Options.keys(Example.class), "example"),
                "line 2",
                "Did you mean 'time_step'?");
    }

    @Test
    void aMalformedRecordIsExplainedToItsAuthor() {
        assertFails(
                IllegalArgumentException.class, () -> Options.specs(Unannotated.class), "Unannotated.size", "@Option");
        assertFails(IllegalArgumentException.class, () -> Options.specs(Unsupported.class), "unsupported type");
    }
}
