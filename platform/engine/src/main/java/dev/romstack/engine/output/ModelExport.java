package dev.romstack.engine.output;

import dev.romstack.api.InputException;
import dev.romstack.api.LinearSystem;
import dev.romstack.api.Model;
import dev.romstack.api.Reduction;
import dev.romstack.api.Transient;
import dev.romstack.api.io.Dataset;
import dev.romstack.api.io.Format;
import dev.romstack.api.io.Variable;
import dev.romstack.engine.files.FileProblems;
import dev.romstack.engine.files.Folders;
import dev.romstack.engine.files.Staging;
import dev.romstack.engine.registry.Installed;
import dev.romstack.engine.registry.Lease;
import dev.romstack.engine.run.Abilities;
import dev.romstack.engine.run.Formats;
import dev.romstack.engine.run.FullModelRecord;
import dev.romstack.engine.run.HeldModel;
import dev.romstack.engine.run.Manifest;
import dev.romstack.engine.run.ModelSource;
import dev.romstack.engine.run.PluginModel;
import dev.romstack.engine.run.RunContext;
import dev.romstack.engine.run.RunListener;
import dev.romstack.engine.run.StepCache;
import dev.romstack.engine.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a study's model, full or reduced, in the format that a file name selects. */
public final class ModelExport {
    /** What was written. */
    public record Exported(String file, String format, List<String> variables, List<String> warnings) {}

    private ModelExport() {}

    public static Exported write(Study study, Path target, Lease lease, RunListener listener) {
        RunContext context = new RunContext(lease, study, listener, StepCache.NONE);
        Installed format = context.formats().forWriting(target);
        Path absolute = target.toAbsolutePath().normalize();
        Path folder = absolute.getParent();
        if (folder == null) {
            throw new InputException(target + " is no place for a model. Name a file.");
        }
        Staging.requireWritable(folder);
        ModelSource source = ModelSource.resolve(study.model(), context);
        Model model = source.create(context);
        Map<String, Object> fullModel = FullModelRecord.of(source, context);
        List<Variable> variables = variables(source, model, context);
        Writes.protectInputs(target, context.provenance(), "Choose another name.");
        try (Staging staging = FolderWait.staging(folder, listener)) {
            protectForeignFiles(Formats.service(format), target);
            Path staged = staging.stage(String.valueOf(absolute.getFileName()));
            Writes.by(format, () -> Formats.service(format).write(variables, staged));
            if (!fullModel.isEmpty()) {
                checkReloading(model, fullModel, format, staged, target, context);
            }
            context.warnOfUnusedSettings();
            staging.commit();
        } catch (IOException e) {
            throw FileProblems.writing(target, e);
        }
        List<String> names = variables.stream()
                .filter(variable -> !(variable instanceof Variable.OfText))
                .map(Variable::name)
                .toList();
        return new Exported(
                target.toString(), format.id(), names, context.provenance().warnings());
    }

    /** A model that runs the code of plugins can be loaded again only from a file that names them. */
    private static void checkReloading(
            Model model, Map<String, Object> fullModel, Installed format, Path written, Path target, RunContext context)
            throws IOException {
        Optional<Boolean> keepsManifest = keepsManifest(format, written);
        if (keepsManifest.isEmpty()) {
            // Nobody expects to load what a format only writes.
            return;
        }
        if (keepsManifest.get()) {
            FullModelRecord.warnIfIncomplete(fullModel, target, context);
            return;
        }
        // Without the manifest, the matrices of a system still serve other programs; any other arrays serve none.
        String cause = "the model runs the code of plugins, and this format has no place to name them. Export it to an "
                + ".npz file";
        if (model.as(LinearSystem.class).isEmpty()) {
            throw new InputException(target + " could not be loaded again: " + cause + ".");
        }
        context.warn("romstack cannot load " + target + " again: " + cause + " for that.");
    }

    /** Empty for a format that does not read what it writes. */
    private static Optional<Boolean> keepsManifest(Installed format, Path written) throws IOException {
        List<Boolean> found = new ArrayList<>();
        Format service = Formats.service(format);
        Writes.by(format, () -> {
            if (service.recognises(written)) {
                try (Dataset dataset = service.open(written)) {
                    found.add(dataset.text(Manifest.NAME).isPresent());
                } catch (UnsupportedOperationException | InputException onlyWrites) {
                    found.clear();
                }
            }
        });
        return found.stream().findFirst();
    }

    private static List<Variable> variables(ModelSource source, Model model, RunContext context) {
        List<Variable> variables = new ArrayList<>(model.variables());
        if (variables.isEmpty()) {
            Abilities.requireMatrices(model, source.name(), "exported", context);
            List<String> reducers =
                    model.as(Transient.class).isPresent() ? Abilities.reducers(model, context) : List.of();
            throw new InputException(source.name() + " cannot be exported: its plugin gives no arrays to store."
                    + (reducers.isEmpty()
                            ? ""
                            : " Reduce it (candidates: " + String.join(", ", reducers)
                                    + ") and export the rom.npz, or simulate it to get its outputs."));
        }
        Map<String, Object> facts = new LinkedHashMap<>(Map.of("model", source.name()));
        // A reduced model keeps its bases and, where its file has one, its history.
        if (source instanceof HeldModel held) {
            held.bases().ifPresent(bases -> variables.addAll(ResultFolder.variables(bases)));
            facts.putAll(held.fullModel());
            facts.put("plugins", held.plugins());
        } else if (source instanceof PluginModel made && made.file().isPresent()) {
            try (Dataset dataset = context.open(made.file().get())) {
                Manifest.read(dataset, made.file().get()).ifPresent(manifest -> facts.putAll(manifest.asMap()));
                if (dataset.names().containsAll(List.of("V", "W"))) {
                    variables.addAll(bases(dataset, model.order()));
                }
            }
        }
        facts.keySet().removeAll(List.of("format", "romstack"));
        variables.add(Manifest.of(facts));
        return variables;
    }

    /** V and W, unless they are something else that a user's file happens to call so. */
    private static List<Variable.OfMatrix> bases(Dataset dataset, int order) {
        try {
            List<Variable.OfMatrix> bases =
                    ResultFolder.variables(new Reduction.Bases(dataset.matrix("V"), dataset.matrix("W")));
            return bases.stream().allMatch(basis -> basis.value().numColumns() == order) ? bases : List.of();
        } catch (InputException notRealMatrices) {
            return List.of();
        }
    }

    /** A folder is replaced whole, or a stale E.mtx would change the model; so it may hold only an earlier export. */
    private static void protectForeignFiles(Format format, Path target) throws IOException {
        if (!format.isFolder() || !Files.isDirectory(target)) {
            return;
        }
        boolean ours = Files.exists(target.resolve(Manifest.NAME));
        for (Path file : Folders.entries(target)) {
            if (!ours || !(Formats.isMember(format, file) || file.endsWith(Manifest.NAME))) {
                throw new InputException("Exporting would replace the folder " + target + ", but " + file.getFileName()
                        + " in it is not from an earlier export. Choose a new folder.");
            }
        }
    }
}
