package dev.romstack.mesh.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import no.uib.cipr.matrix.DenseMatrix;

/** Writes cell fields as a VTK unstructured grid: an XML outline, then the arrays in binary. */
public final class VtuFile {
    /** VTK orders a symmetric tensor xx, yy, zz, xy, yz, xz. */
    private static final int[] SYMMETRIC_ORDER = {0, 3, 5, 1, 4, 2};

    private record Array(int length, int entryBytes, ObjIntConsumer<ByteBuffer> entry) {
        long bytes() {
            return (long) length * entryBytes;
        }
    }

    private final StringBuilder outline = new StringBuilder();
    private final List<Array> arrays = new ArrayList<>();
    private long offset;

    private VtuFile() {}

    /** Each column of the states becomes an array with one of the names. */
    public static void write(PolyMesh mesh, FieldKind kind, List<String> names, DenseMatrix states, OutputStream out)
            throws IOException {
        VtuFile file = new VtuFile();
        file.outline.append("<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
                + "byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n<Piece NumberOfPoints=\""
                + mesh.points() + "\" NumberOfCells=\"" + mesh.cells() + "\">\n");
        file.addMesh(mesh);
        file.addFields(kind, names, states);
        file.outline.append("</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_");
        out.write(file.outline.toString().getBytes(UTF_8));
        file.writeArrays(out);
        out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(UTF_8));
    }

    private void addMesh(PolyMesh mesh) {
        outline.append("<Points>\n");
        add("Float64", "Points", 3, new Array(3 * mesh.points(), 8, (out, i) -> {
            out.putDouble(mesh.coordinate(i / 3, i % 3));
        }));
        outline.append("</Points>\n<Cells>\n");
        VtkCells cells = new VtkCells(mesh);
        addIndices("connectivity", cells.connectivity);
        addIndices("offsets", cells.offsets);
        add("UInt8", "types", 1, new Array(cells.types.length, 1, (out, i) -> out.put(cells.types[i])));
        if (cells.faces.length > 0) {
            addIndices("faces", cells.faces);
            addIndices("faceoffsets", cells.faceOffsets);
        }
        outline.append("</Cells>\n");
    }

    private void addFields(FieldKind kind, List<String> names, DenseMatrix states) {
        String role = kind == FieldKind.SCALAR ? "Scalars" : kind == FieldKind.VECTOR ? "Vectors" : "Tensors";
        outline.append(names.isEmpty() ? "<CellData>\n" : "<CellData " + role + "=\"" + escape(names.get(0)) + "\">\n");
        double[] values = states.getData();
        for (int column = 0; column < names.size(); column++) {
            int start = column * states.numRows();
            add("Float64", names.get(column), kind.components(), new Array(states.numRows(), 8, (out, i) -> {
                int row = kind == FieldKind.SYMMETRIC_TENSOR ? i - i % 6 + SYMMETRIC_ORDER[i % 6] : i;
                out.putDouble(values[start + row]);
            }));
        }
        outline.append("</CellData>\n");
    }

    private void addIndices(String name, int[] indices) {
        add("Int32", name, 1, new Array(indices.length, 4, (out, i) -> out.putInt(indices[i])));
    }

    private void add(String type, String name, int components, Array array) {
        outline.append("<DataArray type=\"" + type + "\" Name=\"" + escape(name) + "\" NumberOfComponents=\""
                + components + "\" format=\"appended\" offset=\"" + offset + "\"/>\n");
        arrays.add(array);
        offset += Long.BYTES + array.bytes();
    }

    private void writeArrays(OutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        for (Array array : arrays) {
            buffer.putLong(array.bytes());
            for (int i = 0; i < array.length(); i++) {
                if (buffer.remaining() < array.entryBytes()) {
                    flush(buffer, out);
                }
                array.entry().accept(buffer, i);
            }
            flush(buffer, out);
        }
    }

    private static void flush(ByteBuffer buffer, OutputStream out) throws IOException {
        out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
        buffer.clear();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("\\p{Cntrl}", " ");
    }
}
