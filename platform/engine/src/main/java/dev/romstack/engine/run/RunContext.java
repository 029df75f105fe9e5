package dev.romstack.engine.run;

import dev.romstack.api.Context;
import dev.romstack.api.SolverFactory;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.options.Section;
import dev.romstack.engine.registry.Configured;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Lease;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** Serves one run's plugins from its lease, and records what they use. */
public final class RunContext implements Context {
    private final Formats formats;
    private final Solvers solvers;
    private final RunListener listener;
    private final Provenance provenance = new Provenance();

    public RunContext(Lease lease, Section solverSettings, RunListener listener) {
        this.formats = new Formats(lease);
        this.solvers = new Solvers(lease, solverSettings);
        this.listener = listener;
    }

    public Provenance provenance() {
        return provenance;
    }

    public Formats formats() {
        return formats;
    }

    @Override
    public void warn(String message) {
        if (provenance.warned(message)) {
            listener.warning(message);
        }
    }

    @Override
    public void progress(String task, double fraction) {
        if (listener.isCancelled()) {
            throw new CancellationException("The run was cancelled.");
        }
        listener.progress(task, fraction);
    }

    @Override
    public Dataset open(Path path) {
        Installed format = formats.forReading(path);
        provenance.used(format);
        Dataset dataset = format.call(() -> open(Formats.service(format), path));
        try {
            recordFiles(Formats.service(format), path);
            Manifest.requireReadable(dataset, path);
            return dataset;
        } catch (RuntimeException e) {
            dataset.close();
            throw e;
        }
    }

    @Override
    public <T> T solver(Class<T> type) {
        Configured solver = solvers.forType(type);
        SolverFactory<?, ?> factory = Solvers.factory(solver.plugin());
        provenance.usedSolver(factory.role(), solver);
        return type.cast(solver.plugin().call(() -> create(factory, solver)));
    }

    private <O extends Record> Object create(SolverFactory<?, O> factory, Configured solver) {
        return factory.create(solver.optionsFor(factory), this);
    }

    private static Dataset open(Format format, Path path) {
        try {
            return format.open(path);
        } catch (IOException e) {
            throw FileProblems.reading(path, e);
        }
    }

    private void recordFiles(Format format, Path path) {
        if (!format.isFolder()) {
            provenance.read(path);
            return;
        }
        try {
            Folders.entries(path).stream()
                    .filter(file -> Formats.isMember(format, file))
                    .forEach(provenance::read);
        } catch (IOException e) {
            throw FileProblems.reading(path, e);
        }
    }
}
