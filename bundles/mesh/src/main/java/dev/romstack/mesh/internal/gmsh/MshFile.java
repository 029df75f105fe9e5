package dev.romstack.mesh.internal.gmsh;

import dev.romstack.api.Context;
import dev.romstack.api.InputException;
import dev.romstack.mesh.internal.Characters;
import dev.romstack.mesh.internal.Triangulation;
import dev.romstack.mesh.internal.polygon.Tiling;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Walks through the sections of a Gmsh file. */
public final class MshFile {
    private static final String FORMAT = "$MeshFormat";
    private static final Pattern BINARY = Pattern.compile("\\$MeshFormat\\s+\\S+\\s+1\\s");

    private final MshInput in;
    private final MshContent content;

    private MshFile(MshInput in, MshContent content) {
        this.in = in;
        this.content = content;
    }

    public static Triangulation triangles(Path file, Context context) {
        return Assembly.of(read(new MshContent(file, false), context), context);
    }

    public static Tiling polygons(Path file, Context context) {
        return new GmshPolygons(read(new MshContent(file, true), context)).tiling(context);
    }

    private static MshContent read(MshContent content, Context context) {
        Path file = content.file;
        if (!Files.isRegularFile(file)) {
            throw content.refuse((Files.exists(file) ? "this is not a file." : "there is no such file.")
                    + " Give the path of a mesh that Gmsh saved (.msh).");
        }
        String task = "Reading " + file.getFileName();
        try (Characters characters =
                Characters.open(file, head -> BINARY.matcher(head).find())) {
            MshInput in = new MshInput(file, characters);
            characters.onRead(() -> context.progress(task, in.fractionRead()));
            new MshFile(in, content).readSections();
        } catch (AccessDeniedException e) {
            throw new InputException("Cannot read " + file + ": permission denied.", e);
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ": " + e.getMessage() + ". " + MshInput.SAVE_AGAIN, e);
        }
        content.requireWhole(context);
        return content;
    }

    private void readSections() throws IOException {
        Layout layout = readFormat();
        while (in.hasSection()) {
            in.enter("");
            String section = in.word();
            if (!section.startsWith("$") || section.startsWith("$End")) {
                throw in.unexpected("the start of a section, such as $Nodes");
            }
            String end = "$End" + section.substring(1);
            in.enter(section);
            in.endLine();
            if (section.equals("$PhysicalNames")) {
                readNames();
                in.expect(end);
            } else if (layout.read(section)) {
                in.expect(end);
            } else {
                in.skipPast(end);
            }
        }
    }

    private Layout readFormat() throws IOException {
        String first = in.hasSection() ? in.word() : "";
        while (first.equals("$Comments")) {
            in.skipPast("$EndComments");
            first = in.word();
        }
        if (first.equals("$NOD")) {
            throw unsupported("1");
        }
        if (!first.equals(FORMAT)) {
            throw content.refuse("this is no Gmsh mesh, which would start with " + FORMAT
                    + ". Mesh a geometry with: gmsh -2 FILE.geo. Convert another format with: " + conversion());
        }
        in.enter(FORMAT);
        double version = version();
        if (version != 2.2 && version != 4.1) {
            throw unsupported(Double.toString(version));
        }
        if (in.textInteger() != (in.isBinary() ? 1 : 0)) {
            throw in.refuse("the file's type is wrong for its content. " + MshInput.SAVE_AGAIN);
        }
        int size = in.textInteger();
        if (in.isBinary()) {
            if (size != Long.BYTES && !(size == Integer.BYTES && version == 4.1)) {
                throw in.unexpected("8 as the size of a number");
            }
            in.endLine();
            in.startBinary(size);
        }
        in.expect("$EndMeshFormat");
        return version == 2.2 ? new Version2(in, content) : new Version4(in, content);
    }

    private double version() throws IOException {
        String text = in.word();
        if (!text.matches("\\d+(\\.\\d*)?")) {
            throw in.unexpected("a version, such as 4.1");
        }
        return Double.parseDouble(text);
    }

    private void readNames() throws IOException {
        for (long i = in.plausible(in.textLong(), "names"); i > 0; i--) {
            int dimension = in.textInteger();
            int group = in.textInteger();
            String name = in.name();
            if (dimension == 1 && !name.isEmpty()) {
                content.names.put(group, name);
            }
        }
    }

    private InputException unsupported(String version) {
        return in.refuse(
                "the format has version " + version + ", but 2.2 and 4.1 are read. Convert it with: " + conversion());
    }

    private String conversion() {
        return "gmsh \"" + content.file + "\" -save -format msh41 -o converted.msh";
    }
}
