package com.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.romstack.api.ClosureTrainer;
import dev.romstack.testkit.ClosureContract;
import java.util.List;
import java.util.Map;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;

/** Inherits the checks that every closure must pass, and adds one for this method. */
class TemplateClosureTest extends ClosureContract<TemplateClosure.Options> {
    @Override
    protected TemplateClosure plugin() {
        return new TemplateClosure();
    }

    @Test
    void theRidgeShrinksTheSlope() {
        DenseMatrix line = new DenseMatrix(new double[][] {{-1, 1}});
        double[] target = new double[1];

        plugin().train(List.of(new ClosureTrainer.Sequence(line, line)), options(Map.of("ridge", 2)), context())
                .evaluate(new double[] {1}, target);

        // The slope is Σxy / (Σx² + ridge).
        assertEquals(0.5, target[0], 1e-14);
    }
}
