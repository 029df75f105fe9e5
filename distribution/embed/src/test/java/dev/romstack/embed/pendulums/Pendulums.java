package dev.romstack.embed.pendulums;

import dev.romstack.api.Context;
import dev.romstack.api.Entries;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.NonlinearSystem;
import dev.romstack.api.Option;
import no.uib.cipr.matrix.DenseMatrix;

/** A vendor's model that is no polynomial: overdamped pendulums in a row, coupled by springs. */
public final class Pendulums implements ModelFactory<Pendulums.Options> {
    /** Both differ from their defaults in tests, so that a stored model must record them. */
    public record Options(
            @Option(help = "How many.", byDefault = "5") int count,

            @Option(help = "The weight of each.", byDefault = "1")
            double weight) {}

    private record Row(LinearSystem linearPart, double weight) implements NonlinearSystem {
        @Override
        public void addNonlinearTerm(double[] x, double[] sum) {
            for (int i = 0; i < x.length; i++) {
                sum[i] -= weight * Math.sin(x[i]);
            }
        }

        @Override
        public void jacobian(double[] x, Entries.Visitor entries) {
            for (int i = 0; i < x.length; i++) {
                entries.accept(i, i, -weight * Math.cos(x[i]));
            }
        }
    }

    @Override
    public String summary() {
        return "Pendulums in a row";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public Model create(Options options, Context context) {
        int n = options.count();
        DenseMatrix a = new DenseMatrix(n, n);
        Entries.forEach(a, (i, j, zero) -> a.set(i, j, i == j ? -2 : Math.abs(i - j) == 1 ? 1 : 0));
        DenseMatrix b = new DenseMatrix(n, 1);
        b.set(0, 0, 3);
        DenseMatrix c = new DenseMatrix(1, n);
        c.set(0, 1, 1);
        return new Row(LinearSystem.of(a, b, c), options.weight());
    }
}
