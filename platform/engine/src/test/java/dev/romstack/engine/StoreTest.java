package dev.romstack.engine;

import static dev.romstack.testsupport.Messages.assertContains;
import static dev.romstack.testsupport.Messages.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.api.Model;
import dev.romstack.api.ModelFactory;
import dev.romstack.api.Option;
import dev.romstack.api.Store;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.options.Setting;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.registry.Origin;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreTest {
    @TempDir
    Path folder;

    private final List<Lease> leases = new ArrayList<>();
    private final List<Installed> services = new ArrayList<>();
    private final List<Origin> libraries = new ArrayList<>();
    private int computed;

    record Shape(
            @Option(help = "States.", byDefault = "2") int order,

            @Option(help = "Scales the states.", byDefault = "1")
            int factor,

            @Option(help = "A file or folder.") Optional<Path> data) {}

    private record Plain(int order) implements Model {}

    /** Also reads the file that its data points to. */
    private static final class Shaped extends Fakes.Fake<Shape> implements ModelFactory<Shape> {
        Shaped() {
            super(Shape.class);
        }

        @Override
        public Model create(Shape options, Context context) {
            options.data().map(data -> data.resolveSibling("included")).ifPresent(context::dependOn);
            return new Plain(options.order() * options.factor());
        }
    }

    private record Run(RunContext context, Model model, Lease lease) {
        Store store() {
            return context.storeFor(model);
        }
    }

    @BeforeEach
    void useACacheOfOurOwn() {
        System.setProperty("ROMSTACK_CACHE_DIR", folder.resolve("cache").toString());
        services.addAll(Fakes.lease().everyVersion(Kind.SOLVER));
        services.add(Fakes.installed(Kind.MODEL, "shaped", new Shaped()));
        services.add(Fakes.installed(Kind.FORMAT, "npz", new PlainTextFormat()));
    }

    @AfterEach
    void endTheRuns() {
        leases.forEach(Lease::close);
        System.clearProperty("ROMSTACK_CACHE_DIR");
        System.clearProperty("ROMSTACK_CACHE_GB");
    }

    private Run start(String... assignments) {
        return start(Section.empty("test").with("use", Setting.given("shaped", "test")), assignments);
    }

    private Run start(Section model, String... assignments) {
        Study study = Study.of(model, List.of()).withAssignments(List.of(assignments));
        Lease lease = new Lease(services, libraries, List.of(), () -> () -> {});
        leases.add(lease);
        RunContext context = new RunContext(lease, study, RunListener.SILENT, StepCache.NONE);
        return new Run(context, ModelSource.resolve(study.model(), context).create(context), lease);
    }

    @Test
    void aSolverThatACachedResultNeededCountsAsUsed() {
        for (int again = 0; again < 2; again++) {
            Run run = start("solvers.constant=one");
            run.store()
                    .remember("key", () -> {
                        computed++;
                        double value =
                                run.context().solver(DoubleSupplier.class).getAsDouble();
                        return List.of(new Variable.OfVector("n", new double[] {value}));
                    })
                    .close();
            run.context().warnOfUnusedSettings();

            assertEquals(List.of(), run.context().provenance().warnings());
        }
        assertEquals(1, computed);
    }

    /** Which computation gave the result. */
    private int remembered(Store store, String key) {
        try (Dataset result =
                store.remember(key, () -> List.of(new Variable.OfVector("n", new double[] {++computed})))) {
            return (int) result.matrix("n").get(0, 0);
        }
    }

    private int inNewRun(String... assignments) {
        Run run = start(assignments);
        int result = remembered(run.store(), "key");
        run.lease().close();
        return result;
    }

    private Path entryOf(Store store) throws IOException {
        return Folders.entries(store.folder().getParent()).stream()
                .filter(file -> file.toString().endsWith(".npz"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aVariantKeepsTheOtherOptionsAndSharesTheStoreOfItsEqual() {
        Run run = start("model.factor=10");
        Model variant = run.context().variantOf(run.model(), List.of("order=3"));

        assertEquals(30, variant.order());
        assertEquals(
                21,
                run.context().variantOf(variant, List.of("model.factor = 7")).order());
        assertEquals(
                start("model.order=3", "model.factor=10").store().folder(),
                run.context().storeFor(variant).folder());
        assertNotEquals(run.store().folder(), run.context().storeFor(variant).folder());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ordre=3   | the variant 'ordre=3': shaped has no option 'ordre'. Did you mean 'order'?
            order=big | the variant 'order=big': order must be a whole number
            order     | the variant 'order': write KEY=VALUE
            use=zeros | not its plugin
            """)
    void aBadVariantIsRefused(String setting, String message) {
        Run run = start();
        assertFails(InputException.class, () -> run.context().variantOf(run.model(), List.of(setting)), message);
    }

    @Test
    void aModelThatAShellHoldsKeepsItsRecipe() {
        Run loaded = start("model.factor=10");
        Run later = start(HeldModel.of(
                        "m", loaded.model(), Optional.empty(), loaded.context().provenance())
                .section());

        assertEquals(
                30, later.context().variantOf(later.model(), List.of("order=3")).order());
        assertEquals(loaded.store().folder(), later.store().folder());
    }

    @Test
    void aModelFromMemoryHasNoVariantsAndAStoreForTheRun() {
        Run run = start(HeldModel.of("m", new Plain(2)).section());
        Path own = run.store().folder();

        assertFails(
                InputException.class,
                () -> run.context().variantOf(run.model(), List.of("order=3")),
                "no model plugin made");
        assertEquals(List.of(1, 1), List.of(remembered(run.store(), "key"), remembered(run.store(), "key")));
        assertTrue(Files.isDirectory(own));
        run.lease().close();
        assertFalse(Files.exists(own) || Files.exists(folder.resolve("cache")));
    }

    @Test
    void aResultIsKeptUntilSomethingThatItDependsOnChanges() {
        assertEquals(
                List.of(1, 1, 1), List.of(inNewRun(), inNewRun("model.order=2"), inNewRun("solvers.constant=two")));
        assertEquals(2, inNewRun("model.order=3"));
        assertEquals(3, inNewRun("solvers.constant=one"));
        assertEquals(4, inNewRun("simulate.rtol=0.01"));
        assertEquals(5, remembered(start().store(), "other key"));
        libraries.add(new Fakes.Jar("1.0.0", Path.of("shared.jar"), "shared"));
        assertEquals(6, inNewRun());
        services.removeIf(plugin -> plugin.kind() == Kind.MODEL);
        services.add(
                new Installed(Kind.MODEL, "shaped", new Fakes.Jar("1.2.0", Path.of("a.jar"), "rebuilt"), new Shaped()));
        assertEquals(7, inNewRun());
    }

    @Test
    void eachCallingPluginHasItsOwnEntries() {
        List<Integer> results = new ArrayList<>();
        for (String id : List.of("first", "second", "first")) {
            Run run = start();
            Configured caller = Fakes.installed(Kind.MODEL, id, new Shaped()).configure(Section.empty("test"));
            results.add(run.context().step(id, caller, List.of(), Integer.class, () -> remembered(run.store(), "key")));
        }
        assertEquals(List.of(1, 2, 1), results);
    }

    @Test
    void filesCountByContentAndNotByPlace() throws IOException {
        Path first = Files.writeString(folder.resolve("a"), "1");
        Path copy = Files.writeString(folder.resolve("b"), "1");
        Path nested = Files.createDirectories(folder.resolve("case/mesh")).resolve("points");

        assertEquals(List.of(1, 1), List.of(inNewRun("model.data=" + first), inNewRun("model.data=" + copy)));
        Files.writeString(first, "2");
        assertEquals(2, inNewRun("model.data=" + first));
        Files.writeString(folder.resolve("included"), "1");
        assertEquals(3, inNewRun("model.data=" + first));
        Files.writeString(nested, "1");
        assertEquals(4, inNewRun("model.data=" + folder.resolve("case")));
        Files.writeString(nested, "2");
        assertEquals(5, inNewRun("model.data=" + folder.resolve("case")));
    }

    @Test
    void theWorksWarningsAreRepeated() {
        Run first = start();
        first.store()
                .remember("key", () -> {
                    first.context().warn("It oscillates.");
                    return List.of();
                })
                .close();
        Run second = start();
        second.store().remember("key", List::of).close();

        assertEquals(List.of("It oscillates."), second.context().provenance().warnings());
        assertEquals(List.of("cache"), second.context().provenance().reusedSteps());
    }

    @Test
    void whatARunComputedItselfIsNotReportedAsReused() {
        Run run = start();

        assertEquals(remembered(run.store(), "key"), remembered(run.store(), "key"));
        assertEquals(List.of(), run.context().provenance().reusedSteps());
    }

    @Test
    void aDamagedEntryIsComputedAgain() throws IOException {
        Run run = start();
        remembered(run.store(), "key");
        Files.writeString(entryOf(run.store()), "n=9.0\n");

        assertEquals(List.of(2, 2), List.of(remembered(run.store(), "key"), inNewRun()));
        assertContains(run.context().provenance().warnings().toString(), "was damaged");
    }

    @Test
    void theRunGoesOnWithoutAWritableCache() throws IOException {
        Run losing = start();
        Store lost = losing.store();
        Folders.discard(folder.resolve("cache"));
        Files.writeString(folder.resolve("cache"), "in the way");
        Run lacking = start();

        assertEquals(List.of(1, 2), List.of(remembered(lost, "key"), remembered(lacking.store(), "key")));
        assertContains(losing.context().provenance().warnings().toString(), "could not be cached");
        assertContains(
                lacking.context().provenance().warnings().toString(), "is a file, not a folder", "ROMSTACK_CACHE_DIR");
        assertTrue(Files.isDirectory(lacking.store().folder()));
    }

    @Test
    void theLeastRecentlyUsedGoFirstButNeverOneInUse() throws IOException {
        System.setProperty("ROMSTACK_CACHE_GB", "0.0000035");
        Path foreign = Files.createDirectories(folder.resolve("cache/notes"));
        List<Path> files = new ArrayList<>();
        for (int order = 1; order <= 4; order++) {
            Run run = start("model.order=" + order);
            files.add(Files.write(run.store().folder().resolve("snapshots"), new byte[1000]));
            if (order > 1) {
                run.lease().close();
            }
            // The first is the oldest, and the third is older than the second.
            Files.setLastModifiedTime(
                    files.get(order - 1).getParent().getParent(),
                    FileTime.fromMillis(1000L * new int[] {1, 3, 2, 4}[order - 1]));
        }

        assertEquals(
                List.of(true, true, false, true),
                files.stream().map(Files::exists).toList());
        assertTrue(Files.exists(foreign));
    }

    @Test
    void theLimitIsCheckedAndZeroTurnsTheCacheOff() {
        System.setProperty("ROMSTACK_CACHE_GB", "0");
        assertEquals(List.of(1, 2), List.of(inNewRun(), inNewRun()));
        System.setProperty("ROMSTACK_CACHE_GB", "10G");
        assertFails(InputException.class, this::inNewRun, "ROMSTACK_CACHE_GB must be a number of gigabytes");
    }
}
