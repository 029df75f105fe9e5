package com.example.plugin;

import dev.romstack.api.Closure;
import dev.romstack.api.ClosureTrainer;
import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Option;
import dev.romstack.api.Plugin;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.linalg.Dense;
import dev.romstack.linalg.Lu;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import org.osgi.service.component.annotations.Component;

/** Ridge regression: targets ≈ W [features; 1]. Replace it with your own learner. */
@Component(service = ClosureTrainer.class, property = Plugin.ID + "=template-closure")
public final class TemplateClosure implements ClosureTrainer<TemplateClosure.Options> {
    /** Each component becomes a study key and an entry in {@code romstack describe}. */
    public record Options(
            @Option(help = "The penalty on the squared weights.", byDefault = "1e-8")
            double ridge) {
        public Options {
            if (ridge <= 0) {
                throw new IllegalArgumentException("ridge must be positive, got " + ridge);
            }
        }
    }

    @Override
    public String summary() {
        return "An affine closure, fitted by ridge regression";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public Closure train(List<Sequence> sequences, Options options, Context context) {
        if (sequences.isEmpty()) {
            throw new InputException("There are no examples to train on. Give at least one run.");
        }
        int size = sequences.get(0).features().numRows() + 1;
        DenseMatrix gram = Dense.scaled(options.ridge(), Dense.identity(size));
        DenseMatrix moments = new DenseMatrix(size, sequences.get(0).targets().numRows());
        for (int i = 0; i < sequences.size(); i++) {
            context.progress("Fitting the closure", i / (double) sequences.size());
            DenseMatrix features =
                    new DenseMatrix(size, sequences.get(i).features().numColumns());
            Arrays.fill(features.getData(), 1);
            Dense.setBlock(features, 0, 0, Dense.copyOf(sequences.get(i).features()));
            gram = Dense.sum(gram, 1, Dense.productTranspose(features, features));
            moments = Dense.sum(
                    moments,
                    1,
                    Dense.productTranspose(features, sequences.get(i).targets()));
        }
        return new Affine(Dense.transpose(Lu.of(gram).solve(moments)));
    }

    @Override
    public Closure restore(Dataset stored) {
        return new Affine(Dense.copyOf(stored.matrix("weights")));
    }

    private record Affine(DenseMatrix weights) implements Closure {
        @Override
        public void evaluate(double[] features, double[] targets) {
            for (int row = 0; row < targets.length; row++) {
                targets[row] = weights.get(row, features.length);
                for (int column = 0; column < features.length; column++) {
                    targets[row] += weights.get(row, column) * features[column];
                }
            }
        }

        @Override
        public List<Variable> variables() {
            return List.of(new Variable.OfMatrix("weights", weights));
        }
    }
}
