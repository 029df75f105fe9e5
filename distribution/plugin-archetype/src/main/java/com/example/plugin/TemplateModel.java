package com.example.plugin;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Memory;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.SparseBuilder;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/**
 * A rod of length 1, by finite volumes. The input is the heat flux into its left end, its right end is held at zero, and
 * the output is its mean temperature. Replace it with your own model.
 */
@Component(service = ModelFactory.class, property = Plugin.ID + "=template-model")
public final class TemplateModel implements ModelFactory<TemplateModel.Options> {
    /** Each component becomes a study key and an entry in {@code romstack describe}. */
    public record Options(
            @Option(help = "The number of cells.", byDefault = "100")
            int cells,

            @Option(help = "The thermal conductivity.", byDefault = "1")
            double conductivity) {
        public Options {
            if (cells < 1) {
                throw new IllegalArgumentException("cells must be at least 1, got " + cells);
            }
            if (conductivity <= 0) {
                throw new IllegalArgumentException("conductivity must be positive, got " + conductivity);
            }
        }
    }

    @Override
    public String summary() {
        return "Heat conduction in a rod";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public Model create(Options options, Context context) {
        int n = options.cells();
        Memory.require(200.0 * n, "A rod of " + n + " cells", "Use fewer cells.");
        context.progress("Assembling the rod", 0);
        double coupling = options.conductivity() * n * n;
        SparseBuilder a = new SparseBuilder(n, n);
        for (int left = 0; left + 1 < n; left++) {
            a.add(left, left, -coupling);
            a.add(left, left + 1, coupling);
            a.add(left + 1, left, coupling);
            a.add(left + 1, left + 1, -coupling);
        }
        // The cold end lies half a cell from the last centre.
        a.add(n - 1, n - 1, -2 * coupling);
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, n);
        DenseMatrix c = new DenseMatrix(1, n);
        Arrays.fill(c.getData(), 1.0 / n);
        return LinearSystem.of(a.build(), b, c);
    }
}
