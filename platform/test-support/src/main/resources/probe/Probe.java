package probe;

import dev.romstack.api.Context;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Option;
import dev.romstack.api.Reducer;
import dev.romstack.api.Reduction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import no.uib.cipr.matrix.DenseMatrix;

/** A reducer that tests can watch. A bundle resource {@code broken} makes it throw on activation. */
public final class Probe implements Reducer<Model, Probe.Options> {
    public record Options(
            @Option(help = "A file that the run creates, and then waits for someone to delete.") Optional<String> gate,
            @Option(help = "Whether to count the probes' live class loaders.", byDefault = "false") boolean census,
            @Option(help = "Whether to return a model of this bundle's own class.", byDefault = "false") boolean own,
            @Option(help = "A resource to read the gain from.", byDefault = "probe/gain") String resource) {}

    /** Set if the component has a reference of this name; that reducer then does the work. */
    private Reducer<?, ?> other;

    public Probe() {
        if (Probe.class.getResource("broken") != null) {
            throw new IllegalStateException("no licence key");
        }
        System.getProperties().put("probe." + UUID.randomUUID(), new WeakReference<>(Probe.class.getClassLoader()));
    }

    @Override
    public String summary() {
        return "A probe";
    }

    @Override
    public Class<Options> optionsType() {
        return Options.class;
    }

    @Override
    public Class<Model> structure() {
        return Model.class;
    }

    @Override
    public Reduction reduce(Model model, Options options, Context context) {
        System.out.println("chatter");
        if (other != null) {
            return withDefaults(other, model, context);
        }
        options.gate().map(Path::of).ifPresent(gate -> await(gate, context));
        if (options.own()) {
            return Reduction.of(new Own());
        }
        LinearSystem lag = Late.lag(options.resource());
        return Reduction.of(lag).withDetail("gain", lag.c().get(0, 0)).withDetail("loaders", options.census() ? census() : 0);
    }

    private static <S extends Model, O extends Record> Reduction withDefaults(Reducer<S, O> probe, Model model, Context context) {
        try {
            Object options = probe.optionsType().getConstructors()[0].newInstance(Optional.empty(), false, false, "probe/gain");
            return probe.reduce(probe.structure().cast(model), probe.optionsType().cast(options), context);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void await(Path gate, Context context) {
        try {
            Files.createFile(gate);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        while (Files.exists(gate)) {
            context.progress("Waiting", 0);
            LockSupport.parkNanos(1_000_000);
        }
    }

    private static long census() {
        for (int i = 0; i < 3; i++) {
            System.gc();
            LockSupport.parkNanos(100_000_000);
        }
        return System.getProperties().values().stream()
                .filter(value -> value instanceof WeakReference<?> loader && loader.get() != null)
                .count();
    }

    private static final class Own implements Model {
        @Override
        public int order() {
            return 1;
        }

        @Override
        public <S extends Model> Optional<S> as(Class<S> structure) {
            return Late.lag("probe/gain").as(structure);
        }
    }

    /** Loaded, like its resource, only when used: this fails if the bundle has gone by then. */
    private static final class Late {
        static LinearSystem lag(String resource) {
            try (InputStream in = Late.class.getClassLoader().getResourceAsStream(resource)) {
                double gain = Double.parseDouble(new String(in.readAllBytes(), StandardCharsets.UTF_8));
                return LinearSystem.of(scalar(-1), scalar(1), scalar(gain));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        static DenseMatrix scalar(double value) {
            return new DenseMatrix(new double[][] {{value}});
        }
    }
}
