package dev.romstack.engine.output;

import dev.romstack.api.report.Report;
import dev.romstack.api.report.Reporter;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Kind;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Provenance;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What every run's folder has: reports and result.json. Construction checks that it can be written. */
final class OutputFolder {
    final Path path;
    final List<String> fileNames;
    private final List<Installed> reporters;
    private final Provenance provenance;

    /** The data files are the run's own, named relative to the folder. */
    OutputFolder(Path path, List<String> dataFiles, Lease lease, Provenance provenance) {
        this.path = path;
        this.reporters = lease.all(Kind.REPORTER);
        this.provenance = provenance;
        this.fileNames = new ArrayList<>(dataFiles);
        reporters.forEach(reporter -> fileNames.add(service(reporter).fileName()));
        fileNames.add(ResultJson.FILE_NAME);
        Staging.requireWritable(path);
        protectInputs();
    }

    /** Starts writing, once all inputs are known. */
    Staging open() throws IOException {
        protectInputs();
        reporters.forEach(provenance::used);
        return new Staging(path);
    }

    /** Adds the reports and, last, the result; moves all into place and returns their paths. */
    List<Path> commit(Staging staging, Report report, String result) throws IOException {
        for (Installed reporter : reporters) {
            try (OutputStream out = new BufferedOutputStream(
                    Files.newOutputStream(staging.stage(service(reporter).fileName())))) {
                Writes.by(reporter, () -> service(reporter).write(report, out));
            }
        }
        Files.writeString(staging.stage(ResultJson.FILE_NAME), result);
        return staging.commit();
    }

    private void protectInputs() {
        fileNames.forEach(name -> Writes.protectInputs(path.resolve(name), provenance, "Choose another --out."));
    }

    private static Reporter service(Installed reporter) {
        return (Reporter) reporter.service();
    }
}
