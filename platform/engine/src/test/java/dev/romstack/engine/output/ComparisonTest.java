package dev.romstack.engine.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.Reduction;
import dev.romstack.api.Validation.Findings;
import dev.romstack.api.Validation.Measure;
import dev.romstack.api.report.Chart;
import dev.romstack.api.report.Report;
import dev.romstack.engine.run.Judgement;
import dev.romstack.engine.run.Provenance;
import dev.romstack.engine.run.Rom;
import dev.romstack.engine.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Rom UNSTABLE = rom("wild", new Measure("distance_to_reference", "Distance to best", 7));
    private static final Rom BEST = rom("best", new Measure("hinf", "H-infinity error", 0.5));

    private static Rom rom(String name, Measure error) {
        return new Rom(
                name,
                new Provenance.UsedPlugin("reducer", name, "1.0.0", ""),
                name,
                Optional.empty(),
                Reduction.of(() -> 3),
                new Findings(List.of(error), List.of(), Map.of()),
                new Judgement(Judgement.Verdict.UNCHECKED, 0.1, OptionalDouble.empty(), "Unchecked.", ""),
                1);
    }

    @Test
    void aDistanceHasItsOwnColumnAndStaysOutOfTheErrorCharts() {
        Comparison comparison = new Comparison(List.of(UNSTABLE, BEST));

        Report.Table table = comparison.table();
        assertEquals(
                List.of("H-infinity error", "Distance to best"), table.header().subList(3, 5));
        assertEquals(List.of("-", Numbers.brief(7)), table.rows().get(0).subList(3, 5));
        assertEquals(List.of(Numbers.brief(0.5), "-"), table.rows().get(1).subList(3, 5));
        for (Chart chart : comparison.charts()) {
            assertEquals("H-infinity error", chart.y().label());
            assertArrayEquals(new double[] {Double.NaN}, chart.series().get(0).y());
        }
    }

    @Test
    void aDistanceAloneIsNoValidation() {
        assertEquals(Optional.empty(), UNSTABLE.error());
    }
}
